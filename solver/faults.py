"""Input that contradicts itself, found before any search starts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Hashable, Iterable, Iterator
from dataclasses import dataclass

from solver.classes import cross_listed_groups, fixed_part
from solver.numbers import join_names, plain_number
from solver.problem import NO_ROOM, STAFF, Course, Pin, Placement, Problem, Professor, Record, Section
from solver.rules.catalog import RULES
from solver.rules.review import known_names, rule_flaws
from solver.times import UNTIMED


@dataclass(frozen=True)
class Fault:
    """``field`` is the column of the term files at fault, and ``text`` says what is wrong and how to mend it.

    ``unknown`` is a name that the term lacks, with the kind of name that was wanted.
    """

    record: Record
    field: str
    text: str
    unknown: Record | None = None


class BadProblem(ValueError):
    """The problem can't be searched as it stands."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__("\n".join(fault.text for fault in self.faults))


def find_faults(problem: Problem) -> list[Fault]:
    """Every contradiction. A term with none can be scored and searched, though it may have no valid schedule."""
    courses = {*problem.course, *(key.course for each in problem.commitments for key in each.names)}
    faults = [*_repeats(problem), *_settings(problem)]
    for professor in problem.professors:
        faults += _professor(professor, courses)
    for course in problem.courses:
        faults += _course(problem, course, courses)
    for section in problem.on_record:
        record = Record("section", str(section.key))
        faults += [Fault(record, field, f"{section.key} {text}") for field, text in _section(section)]
        faults += [Fault(record, "part_of", f"{section.key} {text}") for text in _part(problem, section)]
        faults += [
            Fault(record, field, f"{section.key} {text}", at) for field, text, at in _strangers(problem, section)
        ]
    for group in cross_listed_groups(problem):
        faults += _cross_listing(group) if len(group) > 1 else ()
    names = known_names(problem) if problem.rules else {}
    for number, rule in enumerate(problem.rules, 1):
        faults += [Fault(Record("rule", str(number)), *flaw) for flaw in rule_flaws(rule, names)]
    return faults


def _repeats(problem: Problem) -> Iterator[Fault]:
    names: dict[str, Iterable[Hashable]] = {
        "professor": (each.name for each in problem.professors),
        "course": (each.name for each in problem.courses),
        "section": (each.key for each in problem.on_record),
        "room": (each.name for each in problem.rooms),
    }
    for kind, listed in names.items():
        for name, times in Counter(listed).items():
            if times > 1:
                text = f"The {kind} {name} is listed {times} times. Keep one, or give each its own name."
                yield Fault(Record(kind, str(name)), kind, text)


def _settings(problem: Problem) -> Iterator[Fault]:
    settings = problem.settings
    found = {}
    for key, weight in settings.weights.items():
        if key not in RULES or not RULES[key].adjustable:
            found[key] = f"{key} is not a rule with a weight. Remove it."
        elif weight < 0:
            found[key] = f"The weight of {key} is below 0. Give 0 or more."
    if settings.tolerance < 0:
        found["tolerance"] = "The tolerance is below 0. Give 0 or more credits."
    if settings.afternoon_starts > settings.evening_starts:
        found["evening_starts"] = "The evening starts before the afternoon. Give a later time."
    if settings.max_at_once is not None and settings.max_at_once < 1:
        found["max_at_once"] = "The cap on sections at once is below 1. Raise it, or leave it blank."
    return (Fault(Record("setting", name), "value", text) for name, text in found.items())


def _unknown(record: Record, field: str, names: Iterable[str], known: Container[str], kind: str) -> Iterator[Fault]:
    for name in names:
        if name not in known:
            text = f"{record.name} names {name}, which is not among the {kind}s. Correct it, or add the {kind}."
            yield Fault(record, field, text, Record(kind, name))


def _professor(professor: Professor, courses: set[str]) -> Iterator[Fault]:
    record, name = Record("professor", professor.name), professor.name
    if name == STAFF:
        text = "Staff stands for an unstaffed section, so it can't be a professor. Remove it and allow Staff instead."
        yield Fault(record, "professor", text)
    for field in ("credit_target", "release_credits", "tolerance"):
        if (getattr(professor, field) or 0) < 0:
            yield Fault(record, field, f"{name} has a {field.replace('_', ' ')} below 0. Give 0 or more.")
    if professor.release_credits > professor.credit_target >= 0:
        yield Fault(record, "release_credits", f"{name} has more release credits than their target. Lower them.")
    yield from _unknown(record, "prefers", professor.prefers, courses, "course")
    yield from _unknown(record, "avoids", professor.avoids, courses, "course")
    for course in sorted(set(professor.prefers) & set(professor.avoids)):
        yield Fault(record, "avoids", f"{name} both prefers and avoids {course}. Keep it in one list.")


def _course(problem: Problem, course: Course, courses: set[str]) -> Iterator[Fault]:
    record = Record("course", course.name)
    if course.credits < 0:
        yield Fault(record, "credits", f"{course.name} has credits below 0. Give 0 or more.")
    if UNTIMED in course.time_slots:
        text = f"{course.name} lists none as a time slot. Remove it, and mark its untimed sections instead."
        yield Fault(record, "time_slots", text)
    yield from _unknown(record, "professors", course.professors, problem.professor, "professor")
    yield from _unknown(record, "incompatible", course.incompatible, courses, "course")
    yield from _unknown(record, "take_together", course.take_together, courses, "course")


def _section(section: Section) -> Iterator[tuple[str, str]]:
    given = section.given
    if (section.load or 0) < 0:
        yield "load", "has a load below 0. Give 0 or more."
    if section.dates and section.dates.first > section.dates.last:
        yield "dates", "ends before it starts. Put the earlier date first."
    decided = {Pin.PROFESSOR: given.professors, Pin.TIME: given.meetings is not None, Pin.ROOM: given.room}
    for pin in sorted(section.pinned):
        if not decided[pin]:
            yield "pinned", f"has its {pin} pinned, but no {pin} is given. Give one, or remove the pin."
    if len(set(given.professors)) < len(given.professors):
        yield "professor", "names one professor twice. Name each member of a team once."
    if section.shares and (len(section.shares) != len(given.professors) or min(section.shares) < 0):
        yield "professor", "needs a share of 0% or more for every member of its team, or no shares at all."
    elif section.shares and (total := sum(section.shares)) != 100:
        yield "professor", f"has shares that add up to {plain_number(total)}%. Make them add up to 100%."
    if section.key in section.cross_listed_with:
        yield "cross_listed_with", "is cross-listed with itself. Name the other section, or leave it blank."


def _part(problem: Problem, section: Section) -> Iterator[str]:
    if section.part_of == section.key:
        yield "is a part of itself. Name its lecture's section, or leave it blank."
    elif section.part_of and (whole := problem.recorded.get(section.part_of)) and whole.part_of:
        yield f"is a part of {whole.key}, which is itself a part. Name the section that they both belong to."


def _strangers(problem: Problem, section: Section) -> Iterator[tuple[str, str, Record]]:
    """Names that a section needs, and the term lacks."""
    fixed = fixed_part(section) if section.key in problem.section else Placement()
    if section.course not in problem.course:
        text = f"belongs to {section.course}, which is not among the courses. Correct it, or add the course."
        yield "course", text, Record("course", section.course)
    for name in fixed.professors if fixed.professors != (STAFF,) else ():
        if name not in problem.professor:
            text = f"is fixed to {name}, who is not among the professors. Correct it, or add the professor."
            yield "professor", text, Record("professor", name)
    if fixed.room and fixed.room != NO_ROOM and problem.rooms and fixed.room not in problem.room:
        text = f"is pinned to {fixed.room}, which is not among the rooms. Correct it, or add the room."
        yield "room", text, Record("room", fixed.room)
    for other in section.cross_listed_with:
        if other not in problem.recorded:
            text = f"is cross-listed with {other}, which is not among the sections. Correct it."
            yield "cross_listed_with", text, Record("section", str(other))
    if section.part_of and section.part_of not in problem.recorded:
        text = f"is a part of {section.part_of}, which is not among the sections. Correct it."
        yield "part_of", text, Record("section", str(section.part_of))


def _cross_listing(group: list[Section]) -> Iterator[Fault]:
    fixed = [fixed_part(section) for section in group]
    untimed = any(each.meetings == UNTIMED for each in fixed)
    parts: dict[tuple[str, str], set[object]] = {
        ("professor", "teams or pinned professors"): {frozenset(each.professors) or None for each in fixed},
        ("meetings", "times"): {
            section.given.meetings if untimed else each.meetings for section, each in zip(group, fixed, strict=True)
        },
        ("room", "pinned rooms"): {each.room for each in fixed},
        ("dates", "dates"): {section.dates for section in group},
    }
    names = join_names([str(section.key) for section in group])
    families = Counter(section.part_of or section.key for section in group)
    for part in (section for section in group if section.part_of and families[section.part_of] > 1):
        text = f"{names} are one class, so {part.key} can't meet apart from the rest of {part.part_of}. Unlink them."
        yield Fault(Record("section", str(part.key)), "part_of", text)
    for (field, what), values in parts.items():
        if len(values - {None}) > 1:
            text = f"{names} are cross-listed, but have different {what}. Make them agree."
            yield Fault(Record("section", str(group[-1].key)), field, text)
