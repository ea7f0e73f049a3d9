"""Scores and results for people."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from solver import Keep, Level, Placement, Problem, Result, Schedule, Score, Shape, Status, shape_of
from solver.numbers import plain_number
from solver.result import verdict
from solver.rules.catalog import RULES
from solver.rules.wording import describe, name_rule
from solver.starts import baseline
from solver.term import Term

_MOST_LISTED = 20
_RANKED = (Level.HIGHEST, Level.NORMAL, Level.LEAST)


def score_text(problem: Problem, schedule: Schedule, score: Score) -> str:
    broken = _count(len(score.hard_violations), "hard violation")
    headline = "The schedule is valid" if score.valid else f"The schedule is not valid: it has {broken}"
    return _paragraphs(f"{headline}. Its penalty is {score.penalty}.", *_details(problem, schedule, score))


def result_text(problem: Problem, result: Result, start: Schedule, keep: Keep, out: Path) -> str:
    score = result.score
    words = verdict(result.status, score.penalty, result.lower_bound)
    if score.valid:
        headline = f"Found a valid schedule with a penalty of {score.penalty}: {words}."
    elif result.stopped and result.status == Status.UNKNOWN:
        headline = "Stopped early. The best attempt is not valid."
    else:
        headline = f"{words.capitalize()}. The best attempt is not valid."
    broken = set(map(describe, score.hard_violations))  # listed below
    mends = ["\n    ".join([f"{mend}.", *mend.effects]) for reason in result.reasons for mend in reason.mends]
    written = f"{'the schedule' if score.valid else 'the best attempt'} to {out}"
    return _paragraphs(
        headline,
        _listed("Why", [each.text if each.mends else str(each) for each in result.reasons if each.text not in broken]),
        _listed("Mends, each tried and seen to work, the mildest first", mends),
        *_details(problem, result.schedule, score),
        _changes(Term.of(problem), result, start, keep),
        f"{'Stopped after' if result.stopped else 'Searched for'} {result.seconds:.1f} s, and wrote {written}.",
    )


def _details(problem: Problem, schedule: Schedule, score: Score) -> list[str]:
    term = Term.of(problem)
    shares = [_shares("Courses", score.course_levels), _shares("Professors", score.professor_levels)]
    return [
        _listed("Hard violations", [describe(each) for each in score.hard_violations]),
        _by_rule(term, score),
        _own_rules(problem, score),
        _listed("Time-of-day preferences", list(filter(None, shares))),
        _shape(shape_of(problem, schedule)),
        _listed("Exceptions (pinned, so allowed)", [describe(each) for each in score.exceptions]),
        _hiring_need(term, score),
    ]


def _by_rule(term: Term, score: Score) -> str:
    rows = [
        (key, RULES[key].title, count, count * term.weights[key] if RULES[key].adjustable else "-")
        for key, count in score.counts.items()
        if count and key in RULES
    ]
    if not rows:
        return ""
    keys, titles = (max(len(str(row[column])) for row in rows) for column in (0, 1))
    header = f"{'Penalty by rule':<{keys + titles + 4}}  Count  Points"
    return "\n".join([header, *(f"  {k:<{keys}}  {t:<{titles}}  {n:>5}  {points:>6}" for k, t, n, points in rows)])


def _own_rules(problem: Problem, score: Score) -> str:
    """The costliest first. Musts that are broken have been listed already."""
    if not problem.rules:
        return ""
    points: Counter[int] = Counter()
    for each in score.violations:
        if each.row is not None and not each.hard:
            points[each.row] += each.points
    kept = f"The department's own rules: {score.rule_counts.count(0)} of {len(problem.rules)} kept"
    lines = [f"{_count(lost, 'point')}: {name_rule(problem.rules[row])}" for row, lost in points.most_common()]
    return _listed(f"{kept}. Wishes not kept:", lines) or f"{kept}."


def _shape(shape: Shape) -> str:
    lines = [
        f"{_count(shape.stacked_pairs, 'pair')} of one course's sections at the same time",
        f"{shape.peak} meeting at once at the busiest time",
        f"{_count(shape.five_day_professors, 'professor')} teaching on five days or more",
        f"{_count(shape.teaching_days, 'teaching day')} in all",
    ]
    return _listed("Shape", lines if shape.peak else [])


def _shares(whose: str, levels: Mapping[Level, int]) -> str:
    total = sum(levels.get(level, 0) for level in _RANKED)
    return f"{whose}: " + ", ".join(f"{levels.get(each, 0) / total:.0%} {each}" for each in _RANKED) if total else ""


def _hiring_need(term: Term, score: Score) -> str:
    classes = [term.class_of[each.sections[0]] for each in score.violations if each.rule == "staff"]
    credits = plain_number(sum(klass.load for klass in classes))
    title = f"Hiring need ({_count(len(classes), 'section')}, {credits} credits)"
    return _listed(title, [f"{klass.name} {klass.course.title}".strip() for klass in classes])


def _changes(term: Term, result: Result, start: Schedule, keep: Keep) -> str:
    changes = result.changes
    if not changes.moved and not changes.rehoused:
        return "" if keep == Keep.FRESH else "Nothing changed from the start."
    rooms = f", and {len(changes.rehoused)} another room" if changes.rehoused else ""
    summary = f"Changed from the start: {_count(len(changes.moved), 'section')} got another professor or time{rooms}"
    if keep == Keep.FRESH:
        return f"{summary}."
    lines = [
        f"{key}: {_placed(baseline(term.class_of[key], start))} -> {_placed(result.schedule[key])}"
        for key in dict.fromkeys((*changes.moved, *changes.rehoused))
    ]
    return _listed(f"{summary} (change cost {changes.cost})", lines)


def _placed(placement: Placement) -> str:
    parts = (" and ".join(placement.professors), placement.meetings, placement.room)
    return ", ".join(str(part) for part in parts if part)


def _listed(title: str, lines: Sequence[str]) -> str:
    more = [f"and {len(lines) - _MOST_LISTED} more (--json lists them all)"] if len(lines) > _MOST_LISTED else []
    return "\n  ".join([title, *lines[:_MOST_LISTED], *more]) if lines else ""


def _paragraphs(*texts: str) -> str:
    return "\n\n".join(filter(None, texts))


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
