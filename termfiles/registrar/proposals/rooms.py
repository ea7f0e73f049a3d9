"""The rooms that a term's classes use."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count

from solver import NO_ROOM, Pin, Problem, Room, Section, SectionKey
from solver.classes import cross_listed_groups
from solver.times import dates_meet
from termfiles.registrar.results import Kind, Note
from termfiles.registrar.rows.offerings import Tell

_STAND_IN = "No room"
_REAL = "classroom"


def propose_rooms(problem: Problem, seats: Mapping[str, int], tell: Tell) -> Problem:
    """Rooms are scheduled if most timed classes have one. A room of unknown size seats its largest class."""
    groups = cross_listed_groups(problem)
    timed = [group for group in groups if group[0].given.meetings and group[0].given.room != NO_ROOM]
    roomless = [group for group in timed if not group[0].given.room]
    if 2 * len(roomless) >= len(timed):
        if len(roomless) < len(timed):
            tell(Note(Kind.ROOM, "Most classes have no room, so rooms are not scheduled."))
        return problem
    largest: dict[str, int] = defaultdict(int)
    for group in timed:
        if room := group[0].given.room:
            largest[room] = max(largest[room], sum(section.enrollment for section in group))
    if unknown := sum(not seats.get(room) for room in largest):
        tell(Note(Kind.ROOM, f"The seats of {unknown} of the rooms are not given, so each seats its largest class."))
    sections = tuple(_without_unknown_pin(section, largest) for section in problem.sections)
    rooms = tuple(Room(room, seats.get(room) or most) for room, most in sorted(largest.items()))
    problem = replace(problem, rooms=rooms, sections=sections)
    if roomless:
        reason = f'{len(roomless)} of the timed classes have no room, and are pinned to stand-ins named "{_STAND_IN}".'
        tell(
            Note(Kind.ROOM, f'{reason} Real rooms have the feature "{_REAL}", which keeps other classes out of those.')
        )
        problem = _with_stand_ins(problem, roomless)
    return _with_real_rooms_marked(problem)


def _without_unknown_pin(section: Section, rooms: Mapping[str, int]) -> Section:
    return section if section.given.room in rooms else replace(section, pinned=section.pinned - {Pin.ROOM})


def _with_stand_ins(problem: Problem, roomless: Sequence[Sequence[Section]]) -> Problem:
    """Every timed class needs a room, so classes that overlap get different stand-ins."""
    hosted: dict[str, list[Section]] = defaultdict(list)
    chosen: dict[SectionKey, str] = {}
    for group in roomless:
        names = (f"{_STAND_IN} {n}" for n in count(1))
        name = next(each for each in names if each not in problem.room and _is_free(group[0], hosted[each]))
        hosted[name].append(group[0])
        chosen |= {section.key: name for section in group}
    sections = (
        replace(each, given=replace(each.given, room=chosen[each.key]), pinned=each.pinned | {Pin.ROOM})
        if each.key in chosen
        else each
        for each in problem.sections
    )
    seats = max(sum(section.enrollment for section in group) for group in roomless)
    return replace(problem, sections=tuple(sections), rooms=(*problem.rooms, *(Room(name, seats) for name in hosted)))


def _is_free(section: Section, others: Sequence[Section]) -> bool:
    time = section.given.meetings
    return not any(
        time and other.given.meetings and time.overlaps(other.given.meetings) and dates_meet(section.dates, other.dates)
        for other in others
    )


def _with_real_rooms_marked(problem: Problem) -> Problem:
    real = {room.name for room in problem.rooms if not room.name.startswith(_STAND_IN)}
    if len(real) == len(problem.rooms):
        return problem
    housed = {section.course for section in problem.sections if section.given.room in real}
    rooms = (replace(room, features=(_REAL,)) if room.name in real else room for room in problem.rooms)
    courses = (replace(each, room_features=(_REAL,)) if each.name in housed else each for each in problem.courses)
    return replace(problem, rooms=tuple(rooms), courses=tuple(courses))
