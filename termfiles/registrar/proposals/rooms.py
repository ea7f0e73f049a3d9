"""The rooms that a term's classes use. A room's campus and its kind, unless it is a plain classroom, are features."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from solver import NO_ROOM, Pin, Problem, Room, Section, SectionKey
from solver.classes import cross_listed_groups
from termfiles.registrar.proposals.vacancies import without_a_free_room
from termfiles.registrar.results import Kind, Note
from termfiles.registrar.rows.offerings import Offering, Tell

_CAMPUS = " campus"
_PLAIN = re.compile(r"class|lecture|seminar|general|auditorium|standard|conference|teaching room|^\W*\d*$")
_SPECIAL = re.compile(r"\b(?:lab|laboratory|studio|gym|pool|shop|workshop|clinic|theat(?:re|er)|kitchen|special)\b")
_NAMED_LAB = re.compile(r"(?i)\blab(?:s|oratory)?\b")


def propose_rooms(problem: Problem, offered: Sequence[Offering], tell: Tell) -> Problem:
    """Rooms are scheduled if most timed classes that need one have one. One of unknown size seats its largest class."""
    timed = [each for each in cross_listed_groups(problem) if each[0].given.meetings and each[0].given.room != NO_ROOM]
    roomless = [group for group in timed if not group[0].given.room]
    if 2 * len(roomless) >= len(timed):
        if len(roomless) < len(timed):
            tell(Note(Kind.ROOM, "Most classes have no room, so rooms are not scheduled."))
        return problem
    largest: dict[str, int] = defaultdict(int)
    for group in timed:
        if room := group[0].given.room:
            largest[room] = max(largest[room], sum(section.enrollment for section in group))
    seats = {room: n for each in offered for room, n in each.rooms if n}
    if unknown := sum(not seats.get(room) for room in largest):
        tell(Note(Kind.ROOM, f"The seats of {unknown} of the rooms are not given, so each seats its largest class."))
    features = _features(offered)
    rooms = tuple(Room(room, seats.get(room) or most, features.get(room, ())) for room, most in sorted(largest.items()))
    ours = all(each.literal for each in offered)  # our registrar's form leaves a room of none blank
    elsewhere = roomless if ours else without_a_free_room(timed, rooms)
    if waiting := len(roomless) - len(elsewhere):
        tell(Note(Kind.ROOM, f"{waiting} of the timed classes have no room yet, so a run will choose one."))
    if elsewhere and not ours:
        tell(
            Note(Kind.ROOM, f"{len(elsewhere)} with no room fit in none of the file's, so they are taken to need none.")
        )
    unhoused = {section.key for group in elsewhere for section in group}
    return replace(problem, rooms=rooms, sections=tuple(_housed(each, largest, unhoused) for each in problem.sections))


def _housed(section: Section, rooms: Collection[str], unhoused: Collection[SectionKey]) -> Section:
    if section.key in unhoused:
        return replace(section, given=replace(section.given, room=NO_ROOM))
    if Pin.ROOM in section.pinned and section.given.room != NO_ROOM and section.given.room not in rooms:
        return replace(section, pinned=section.pinned - {Pin.ROOM})
    return section


def _features(offered: Sequence[Offering]) -> dict[str, tuple[str, ...]]:
    """The first row to give a room's kind or campus decides."""
    housed = [(each.room, each) for each in reversed(offered) if each.room and each.room != NO_ROOM]
    kinds = {room: "lab" if _NAMED_LAB.search(room) else "" for room, _ in housed}
    kinds |= {room: _kind(each.room_kind) for room, each in housed if each.room_kind}
    campuses = {room: _campus(each.campus) for room, each in housed if each.campus}
    if len(set(campuses.values())) < 2:
        campuses = {}
    return {room: tuple(filter(None, (kind, campuses.get(room)))) for room, kind in kinds.items()}


def _words(text: str) -> str:
    return " ".join(re.findall(r"[\w'&-]+", text))[:60]


def _kind(text: str) -> str:
    kind = _words(text).casefold()
    return kind if _SPECIAL.search(kind) else "" if _PLAIN.search(kind) else f"special {kind}"


def _campus(text: str) -> str:
    return re.sub(r"(?i) campus$", "", _words(text)) + _CAMPUS


def campus_of(room: Room) -> str:
    return next((each for each in room.features if each.endswith(_CAMPUS)), "")


def kinds_of(room: Room) -> tuple[str, ...]:
    return tuple(each for each in room.features if _SPECIAL.search(each) and not each.endswith(_CAMPUS))
