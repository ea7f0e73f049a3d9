"""The pieces of an explanation, in the users' own names."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction

from solver.classes import Class
from solver.numbers import short_number
from solver.problem import DAY_PARTS, Level, Levels, Problem
from solver.proofs.domains import Domains
from solver.proofs.needs import Need, NeedKind, rows_of
from solver.rules.wording import name_rule
from solver.term import Term

MOST_NAMED = 10


def listing(names: Iterable[object], joint: str = "and") -> str:
    """``A``, ``A and B``, or ``A, B and C``; a long list is cut short."""
    words = list(dict.fromkeys(map(str, names)))
    if len(words) > MOST_NAMED:
        words[MOST_NAMED - 2 :] = [f"{len(words) - MOST_NAMED + 2} others"]
    return f" {joint} ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def counted(number: int | Decimal | Fraction, noun: str) -> str:
    return f"{short_number(number)} {noun}{'' if number == 1 else 's'}"


def verb(subjects: Sequence[object], one: str, many: str) -> str:
    return one if len(subjects) == 1 else many


def class_names(term: Term, classes: Sequence[Class]) -> str:
    """Sections by name, save that a course stands for its sections when they are many and all there."""
    count = Counter(klass.course.name for klass in classes if not klass.outside and len(klass.keys) == 1)
    whole = {name for name, n in count.items() if n == len(term.classes_of_course[name]) > 2}
    return listing(
        f"the {count[klass.course.name]} sections of {klass.course.name}" if klass.course.name in whole else klass.name
        for klass in classes
    )


def opening(names: str) -> str:
    """``class_names`` at the start of a sentence. A user's own name keeps its case."""
    return f"T{names[1:]}" if names.startswith("the ") else names


def time_names(domains: Domains, times: int) -> str:
    listed = domains.listed(times)
    return listing(listed, "or") if len(listed) <= 6 else f"in {len(listed)} time slots"


def unavailable_parts(levels: Levels) -> str:
    return listing((part for part, level in zip(DAY_PARTS, levels, strict=True) if level == Level.UNAVAILABLE), "or")


def limit_sentences(problem: Problem, needs: Collection[Need]) -> list[str]:
    """For those of ``needs`` that close times, or are the department's own musts."""
    found, rows = [], rows_of(needs)
    for need in sorted(needs):
        match need.kind:
            case NeedKind.PROFESSOR_PARTS:
                found.append(
                    f"{need.name} can't teach in the {unavailable_parts(problem.professor[need.name].levels)}."
                )
            case NeedKind.PROFESSOR_HOURS:
                found.append(f"{need.name} is unavailable {problem.professor[need.name].unavailable}.")
            case NeedKind.COURSE_PARTS:
                found.append(f"{need.name} can't meet in the {unavailable_parts(problem.course[need.name].levels)}.")
            case NeedKind.BLOCKED:
                times = listing(each.meetings for each in problem.blocked_times if each.name == need.name)
                found.append(f"{need.name} blocks {times}.")
    if len(found) > MOST_NAMED:
        found[MOST_NAMED:] = ["Others are unavailable too."]
    found += [f"Rule {row + 1} is a must: {name_rule(problem.rules[row])}." for row in rows[:MOST_NAMED]]
    if others := [row + 1 for row in rows[MOST_NAMED:]]:
        found.append(f"So {verb(others, 'is rule', 'are rules')} {listing(others)}.")
    return found


def load_range(term: Term, name: str, *, most: bool) -> str:
    """Such as ``at most 10 credits (target 9, tolerance 1)``."""
    limits = term.load_limits[name]
    limit, target = limits.most if most else limits.least, limits.ideal_most
    why = f"target {short_number(target)}, tolerance {short_number(limits.most - target)}"
    if most and limits.excused is not None and limits.excused > limit:
        limit, why = limits.excused, "what is already pinned"
    return f"at {'most' if most else 'least'} {counted(limit, 'credit')} ({why})"
