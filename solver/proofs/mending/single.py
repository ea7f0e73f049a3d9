"""Edits that bear on one cause, and may need the whole timetable made again. The mildest come first."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence

from solver.classes import Class
from solver.mends import Edit
from solver.mends import EditKind as Kind
from solver.numbers import plain_number
from solver.problem import DAY_PARTS, STAFF, Course, Level, Levels, Problem
from solver.proofs.causes.cause import Cause
from solver.proofs.causes.phrases import MOST_NAMED, counted, listing
from solver.proofs.needs import TIME_KINDS, Need, NeedKind, rows_of
from solver.proofs.scope import required_classes
from solver.term import Term
from solver.times import Meeting, Meetings

RISES = (1, 2, 3, 4, 6, 9, 12, 18, 24, 48, 96)
FEW = 3
LATEST_END = 22 * 60  # of a slot that a mend adds

Edits = tuple[Edit, ...]


def list_edits(term: Term, cause: Cause) -> Iterator[Iterable[Edits]]:
    """In series. Each of a series goes further than the one before."""
    problem, settings = term.problem, term.problem.settings
    classes = [klass for klass in required_classes(term, cause.needs) if not klass.outside]
    musts = [row for row in rows_of(cause.needs) if problem.rules[row].professors != (STAFF,)]  # pins deal with those
    yield from (
        [(Edit(Kind.WISH, value=str(row + 1)),)] for row in sorted(musts, reverse=True) if not problem.rules[row].campus
    )
    more = [cause.shortfall - 1 + rise for rise in RISES]
    if classes and (cause.check == "no room" or cause.of_kind(NeedKind.ROOM)):
        yield ((_rooms(classes, count),) for count in more)
    if cap := cause.of_kind(NeedKind.CAP) and settings.max_at_once:
        yield ((Edit(Kind.CAP, value=str(cap + rise)),) for rise in more)
    for kind in reversed(NeedKind):
        yield from ([edits] for need in cause.of_kind(kind)[:FEW] if (edits := _waived(problem, need)))
    for klass in classes if len(classes) <= MOST_NAMED else ():
        yield from ([(Edit(Kind.UNPIN, sections=klass.keys, value=pin.value),)] for pin in sorted(klass.pinned))
    if cause.of_kind(*TIME_KINDS):
        courses = dict.fromkeys(klass.course for klass in classes if klass.fixed.meetings is None)
        yield from (_later_slots(term, course) for course in list(courses)[:FEW])
    if cause.of_kind(NeedKind.MOST_LOAD, NeedKind.LEAST_LOAD):
        yield ((Edit(Kind.TOLERANCE, value=str(math.floor(settings.tolerance) + rise)),) for rise in RISES)


def _later_slots(term: Term, course: Course) -> Iterator[Edits]:
    """One more slot for a course, then two and so on, each like its last but an hour or more later."""
    if not (slots := term.slots_for(course)):
        return
    last = max(slots, key=lambda time: time.earliest_start)
    step = 60 * math.ceil(max(end - start for _, start, end in last) / 60)
    added: list[Edit] = []
    for later in range(step, LATEST_END - max(end for _, _, end in last) + 1, step):
        time = str(Meetings(Meeting(day, start + later, end + later) for day, start, end in last))
        if course.time_slots:
            added.append(Edit(Kind.COURSE_SLOT, course=course.name, value=time))
        else:
            added.append(Edit(Kind.SLOT, value=time, detail=plain_number(course.credits)))
        yield tuple(added)


def _rooms(classes: Sequence[Class], count: int) -> Edit:
    """Like the room of the class that asks most."""
    klass = max(classes, key=lambda each: (len(each.room_features), each.enrollment))
    wants = listing([*[counted(klass.enrollment, "seat")] * (klass.enrollment > 1), *sorted(klass.room_features)])
    rooms = counted(count, "more room") + (f" with {wants}" if wants else "")
    return Edit(Kind.ROOM, sections=klass.keys, value=str(count), detail=rooms)


def _waived(problem: Problem, need: Need) -> Edits:
    name = need.name
    match need.kind:
        case NeedKind.INCOMPATIBLE:
            return (Edit(Kind.OVERLAP, course=name, value=need.other),)
        case NeedKind.TOGETHER:
            return (Edit(Kind.NOT_TOGETHER, course=name, value=need.other),)
        case NeedKind.PROFESSOR_PARTS:
            return tuple(Edit(Kind.PROFESSOR_PART, name, value=part) for part in _shut(problem.professor[name].levels))
        case NeedKind.PROFESSOR_HOURS:
            return (Edit(Kind.PROFESSOR_HOURS, name),)
        case NeedKind.COURSE_PARTS:
            return tuple(Edit(Kind.COURSE_PART, course=name, value=part) for part in _shut(problem.course[name].levels))
        case NeedKind.BLOCKED:
            return (Edit(Kind.UNBLOCK, value=name),)
    return ()


def _shut(levels: Levels) -> list[str]:
    return [part for part, level in zip(DAY_PARTS, levels, strict=True) if level == Level.UNAVAILABLE]
