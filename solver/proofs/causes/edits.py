"""Changes to a term that might remove a cause, the mildest first."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from solver.classes import Class
from solver.numbers import plain_number
from solver.problem import Course, Level, Levels, Pin, Problem, Room, Slot
from solver.proofs.causes.cause import Cause
from solver.proofs.causes.phrases import MOST_NAMED, class_names, counted, listing, unavailable_parts
from solver.proofs.counting.staffing import TOTALS
from solver.proofs.needs import TIME_KINDS, Need, NeedKind, rows_of
from solver.proofs.scope import required_classes
from solver.proofs.ties import candidates
from solver.term import Term
from solver.times import UNTIMED, Meeting, Meetings

RISES = (1, 2, 3, 4, 6, 9, 12, 18, 24, 48, 96)
FEW = 3
WISH_WEIGHT = 10
MINUTES_A_CREDIT = 50
LATEST_END = 22 * 60  # of a slot that a mend adds
USUAL_TIME = Meetings.parse("MWF 09:00-09:50")


class Edit(NamedTuple):
    """``text`` can be followed by "would work"."""

    text: str
    problem: Problem


def list_edits(term: Term, cause: Cause) -> Iterator[Iterable[Edit]]:
    """In series. Each edit of a series goes further than the one before."""
    problem = term.problem
    classes = [klass for klass in required_classes(term, cause.needs) if not klass.outside]
    loaded = sorted({need.name for need in cause.of_kind(NeedKind.MOST_LOAD, NeedKind.LEAST_LOAD)})
    yield from ([_softened(problem, row)] for row in sorted(rows_of(cause.needs), reverse=True))
    yield from (_own_tolerances(term, name) for name in loaded if len(loaded) <= FEW and cause.check != TOTALS)
    if loaded:
        yield _tolerances(problem)
    yield from _additions(term, cause, classes)
    for kind in reversed(NeedKind):
        yield from ([edit] for need in cause.of_kind(kind)[:FEW] if (edit := _waived(problem, need)))
    if len(classes) <= MOST_NAMED:
        yield from ([_unpinned(problem, klass, pin)] for klass in classes for pin in sorted(klass.pinned))
    if cause.of_kind(*TIME_KINDS):
        courses = dict.fromkeys(klass.course for klass in classes if klass.fixed.meetings is None)
        yield from (_later_slots(term, course) for course in list(courses)[:FEW])
    if not problem.settings.allow_staff:
        yield [Edit("Allowing Staff", problem.with_settings(allow_staff=True))]
    if 0 < len(classes) <= MOST_NAMED:
        yield (_cancelled(term, classes[-count:]) for count in range(1, len(classes) + 1))


def _set(problem: Problem, field: str, name: str, **values: object) -> Problem:
    records = tuple(replace(each, **values) if each.name == name else each for each in getattr(problem, field))
    return replace(problem, **{field: records})  # type: ignore[arg-type]


def _softened(problem: Problem, row: int) -> Edit:
    rules = tuple(replace(rule, weight=WISH_WEIGHT) if n == row else rule for n, rule in enumerate(problem.rules))
    return Edit(f"Making rule {row + 1} a wish", replace(problem, rules=rules))


def _tolerances(problem: Problem) -> Iterator[Edit]:
    for rise in RISES:
        tolerance = math.floor(problem.settings.tolerance) + rise
        yield Edit(f"Tolerance {tolerance}", problem.with_settings(tolerance=Decimal(tolerance)))


def _own_tolerances(term: Term, name: str) -> Iterator[Edit]:
    limits = term.load_limits[name]
    for rise in RISES:
        tolerance = math.floor(limits.most - limits.ideal_most) + rise
        edited = _set(term.problem, "professors", name, tolerance=Decimal(tolerance))
        yield Edit(f"Giving {name} a personal tolerance of {tolerance}", edited)


def _additions(term: Term, cause: Cause, classes: Sequence[Class]) -> Iterator[Iterable[Edit]]:
    problem = term.problem
    if cause.check == "no professor":
        course = classes[0].course
        for name in _colleagues(term, classes[0])[:FEW]:
            edited = _set(problem, "courses", course.name, professors=(name,))
            yield [Edit(f"Listing {name} as able to teach {course.name}", edited)]
    if cause.check == "no slot":
        credits = classes[0].course.credits
        times = sorted({slot.meetings for slot in problem.slots})
        times.sort(key=lambda time: abs(time.weekly_minutes - MINUTES_A_CREDIT * credits))
        yield (_with_slots(problem, times[:count] or [USUAL_TIME], credits) for count in (1, 2, 4, 8))
    more = [cause.shortfall - 1 + rise for rise in RISES]
    if cause.check == "no room" or cause.of_kind(NeedKind.ROOM):
        yield (_with_rooms(problem, classes, count) for count in more)
    if cap := cause.of_kind(NeedKind.CAP) and problem.settings.max_at_once:
        yield (Edit(f"A cap of {cap + n} at once", problem.with_settings(max_at_once=cap + n)) for n in more)


def _colleagues(term: Term, klass: Class) -> list[str]:
    """Those who teach in a class's subject, with the fewest classes to choose from for their target first."""

    def subject(each: Class) -> str:
        return each.course.department or each.course.name.rstrip("0123456789").split(" ")[0]

    supply = dict.fromkeys(term.problem.professor, 0.0)
    for other in term.own_classes:
        for name in filter(supply.__contains__, candidates(other)):
            supply[name] += float(other.load) / (1 if other.team else len(candidates(other)))
    near = {name for other in term.own_classes if subject(other) == subject(klass) for name in candidates(other)}
    return sorted(supply, key=lambda name: (name not in near, supply[name] - term.load_limits[name].most))


def _with_slots(problem: Problem, times: Sequence[Meetings], credits: Decimal) -> Edit:
    slots = (*problem.slots, *(Slot(time, credits) for time in times))
    what = f"a {plain_number(credits)}-credit time slot" if len(times) == 1 else f"{plain_number(credits)}-credit slots"
    return Edit(f"Adding {what} such as {listing(times)}", replace(problem, slots=slots))


def _later_slots(term: Term, course: Course) -> Iterator[Edit]:
    """One more slot for a course, then two and so on, each like its last but an hour or more later."""
    if not (slots := term.slots_for(course)):
        return
    last = max(slots, key=lambda time: time.earliest_start)
    step = 60 * math.ceil(max(end - start for _, start, end in last) / 60)
    added: list[Meetings] = []
    for later in range(step, LATEST_END - max(end for _, _, end in last) + 1, step):
        added.append(Meetings(Meeting(day, start + later, end + later) for day, start, end in last))
        if course.time_slots:
            edited = _set(term.problem, "courses", course.name, time_slots=(*slots, *added))
            yield Edit(f"Letting {course.name} also meet {listing(added, 'or')}", edited)
        else:
            yield _with_slots(term.problem, added, course.credits)


def _with_rooms(problem: Problem, classes: Sequence[Class], count: int) -> Edit:
    seats = max([1, *(klass.enrollment for klass in classes)])
    features = tuple(sorted({feature for klass in classes for feature in klass.room_features}))
    stem = max(problem.room, key=len)  # so that no name is taken
    rooms = (*problem.rooms, *(Room(f"{stem} {n}", seats, features) for n in range(count)))
    wants = listing([*[counted(seats, "seat")] * (seats > 1), *features])
    return Edit(f"Adding {counted(count, 'room')}{f' with {wants}' if wants else ''}", replace(problem, rooms=rooms))


def _waived(problem: Problem, need: Need) -> Edit | None:
    name = need.name
    match need.kind:
        case NeedKind.INCOMPATIBLE:
            which = f"sections of {name}" if name == need.other else f"{name} and {need.other}"
            return Edit(f"Letting {which} overlap", _unpaired(problem, need, "incompatible"))
        case NeedKind.TOGETHER:
            text = f"No longer requiring that {name} and {need.other} can be taken together"
            return Edit(text, _unpaired(problem, need, "take_together"))
        case NeedKind.PROFESSOR_PARTS:
            levels = problem.professor[name].levels
            edited = _set(problem, "professors", name, levels=_opened(levels))
            return Edit(f"Letting {name} teach in the {unavailable_parts(levels)}", edited)
        case NeedKind.PROFESSOR_HOURS:
            return Edit(f"Clearing {name}'s unavailable times", _set(problem, "professors", name, unavailable=UNTIMED))
        case NeedKind.COURSE_PARTS:
            levels = problem.course[name].levels
            edited = _set(problem, "courses", name, levels=_opened(levels))
            return Edit(f"Letting {name} meet in the {unavailable_parts(levels)}", edited)
        case NeedKind.BLOCKED:
            kept = tuple(each for each in problem.blocked_times if each.name != name)
            return Edit(f"Removing the blocked time {name}", replace(problem, blocked_times=kept))
    return None


def _opened(levels: Levels) -> Levels:
    return Levels(*(Level.LEAST if level == Level.UNAVAILABLE else level for level in levels))


def _unpaired(problem: Problem, need: Need, field: str) -> Problem:
    for name, other in ((need.name, need.other), (need.other, need.name)):
        if name in problem.course:
            kept = tuple(each for each in getattr(problem.course[name], field) if each != other)
            problem = _set(problem, "courses", name, **{field: kept})
    return problem


def _unpinned(problem: Problem, klass: Class, pin: Pin) -> Edit:
    sections = (replace(s, pinned=s.pinned - {pin}) if s.key in klass.keys else s for s in problem.sections)
    return Edit(f"Unpinning the {pin} of {klass.name}", replace(problem, sections=tuple(sections)))


def _cancelled(term: Term, classes: Sequence[Class]) -> Edit:
    keys = {key for klass in classes for key in klass.keys}
    sections = tuple(replace(each, cancelled=each.key in keys) for each in term.problem.sections)
    return Edit(f"Cancelling {class_names(term, classes)}", replace(term.problem, sections=sections))
