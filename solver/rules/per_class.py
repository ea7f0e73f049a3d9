"""Rules that one class keeps or breaks by itself."""

from __future__ import annotations

from collections.abc import Iterator

from solver.classes import Class
from solver.problem import DAY_PARTS, STAFF, Level, Placement, Schedule
from solver.rules.catalog import Violation
from solver.rules.rulebook import Rulebook
from solver.rules.timetable import UNDECIDED, Placed, Timetable
from solver.term import Term
from solver.times import UNTIMED

COURSE_RULES = {Level.LEAST: "S2", Level.NORMAL: "S4", Level.UNAVAILABLE: "unavailable"}
PROFESSOR_RULES = {Level.LEAST: "S3", Level.NORMAL: "S5", Level.UNAVAILABLE: "unavailable"}
_NO_STAFF = "is left to Staff, which this term doesn't allow"


def class_violations(timetable: Timetable, klass: Class) -> Iterator[Violation]:
    term, schedule = timetable.term, timetable.schedule
    first = schedule.get(klass.keys[0], UNDECIDED)
    yield from _entry_violations(term, klass, first, schedule)
    if placed := timetable.placed[klass.index]:
        yield from placed_violations(term, placed)
    else:
        yield term.sources["missing"].violation(klass.keys[:1], detail=_lack(term, klass, first))


def _entry_violations(term: Term, klass: Class, first: Placement, schedule: Schedule) -> Iterator[Violation]:
    """The schedule's rows for a class must keep its fixed parts, and agree with each other."""
    for part in _differences(klass.fixed, first):
        yield term.sources["pin_broken"].violation(klass.keys[:1], detail=part)
    for key in klass.keys[1:]:
        other = schedule.get(key, UNDECIDED)
        if (first.professors and not other.professors) or (first.meetings and other.meetings is None):
            yield term.sources["missing"].violation(
                (key,), detail=f"lacks the professor or time of {klass.keys[0]}, the same class"
            )
        elif parts := list(_differences(first, other)):
            yield term.sources["cross_listing_split"].violation((klass.keys[0], key), detail=" and ".join(parts))


def _differences(a: Placement, b: Placement) -> Iterator[str]:
    """The parts that both have decided, differently."""
    if a.professors and b.professors and sorted(a.professors) != sorted(b.professors):
        yield "professor"
    if a.meetings is not None and b.meetings is not None and a.meetings != b.meetings:
        yield "time"
    if a.room and b.room and a.room != b.room:
        yield "room"


def _lack(term: Term, klass: Class, entry: Placement) -> str:
    """Why an entry doesn't place its class."""
    lacks = [] if entry.professors else ["has no professor"]
    if entry.professors == (STAFF,):
        lacks += [] if term.problem.settings.allow_staff or klass.fixed.professors == (STAFF,) else [_NO_STAFF]
    elif strangers := [name for name in entry.professors if name not in term.problem.professor]:
        lacks.append(f"is given to {' and '.join(strangers)}, whom this term doesn't list")
    elif len(entry.professors) > 1 and sorted(entry.professors) != sorted(klass.fixed.professors):
        lacks.append("is given to a team that this term doesn't fix")
    if not entry.meetings and klass.fixed.meetings != UNTIMED:
        lacks.append("has no time")
    return " and ".join(lacks)


def placed_violations(term: Term, placed: Placed) -> Iterator[Violation]:
    yield from staffing_violations(term, placed)
    if placed.meetings:
        yield from time_violations(term, placed)
        yield from availability_violations(term, placed)
        yield from room_violations(term, placed)
    room = term.problem.room[placed.room] if placed.room else None
    for cost in Rulebook.of(term).costs_on(placed.klass, placed.professors or (STAFF,)):
        yield from cost.violations(placed, room)


def staffing_violations(term: Term, placed: Placed) -> Iterator[Violation]:
    klass, keys = placed.klass, (placed.key,)
    if not placed.professors:
        yield term.sources["staff"].violation(keys)
        if not term.problem.settings.allow_staff:
            yield term.sources["missing"].violation(keys, detail="is pinned to Staff", pinned=True)
    for name in placed.professors:
        fixed = name in klass.fixed.professors
        if not (klass.team and fixed) and name not in klass.course.professors:
            yield term.sources["H4"].violation(keys, name, pinned=fixed)


def time_violations(term: Term, placed: Placed) -> Iterator[Violation]:
    course, keys, pinned = placed.klass.course, (placed.key,), placed.time_pinned
    assert placed.day_part is not None
    if placed.meetings not in term.slots_for(course) and (course.time_slots or not pinned):
        yield term.sources["H5"].violation(keys, detail=str(placed.meetings), pinned=pinned)
    if rule := COURSE_RULES.get(course.levels[placed.day_part]):
        yield term.sources[rule].violation(keys, detail=DAY_PARTS[placed.day_part], pinned=pinned)


def availability_violations(term: Term, placed: Placed) -> Iterator[Violation]:
    keys = (placed.key,)
    assert placed.day_part is not None
    for name in placed.professors:
        if rule := PROFESSOR_RULES.get(term.problem.professor[name].levels[placed.day_part]):
            part = DAY_PARTS[placed.day_part]
            yield term.sources[rule].violation(keys, name, detail=part, pinned=placed.pinned_for(name))


def room_violations(term: Term, placed: Placed) -> Iterator[Violation]:
    klass, keys = placed.klass, (placed.key,)
    if placed.room is None:
        if term.needs_room(klass):
            yield term.sources["no_room"].violation(keys)
        return
    room, pinned = term.problem.room[placed.room], placed.room_pinned
    if room.seats < klass.enrollment:
        seats = f"{klass.enrollment} students in {room.seats} seats"
        yield term.sources["room_too_small"].violation(keys, room=room.name, detail=seats, pinned=pinned)
    if lacking := klass.room_features.difference(room.features):
        features = ", ".join(sorted(lacking))
        yield term.sources["room_lacks_features"].violation(keys, room=room.name, detail=features, pinned=pinned)
