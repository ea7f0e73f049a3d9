"""A schedule arranged for the rules: by class, by professor and by room."""

from __future__ import annotations

from collections import ChainMap, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass

from solver.classes import Class
from solver.problem import NO_ROOM, STAFF, Pin, Placement, Schedule, SectionKey
from solver.term import Term
from solver.times import UNTIMED, Meetings, dates_meet

UNDECIDED = Placement()
ONLY = {part: frozenset({part}) for part in Pin}
Move = Mapping[Class, Placement]


@dataclass(frozen=True, slots=True, eq=False)
class Placed:
    """A class that has a known professor and a time. Any other class is ``missing`` and counts for nothing else."""

    klass: Class
    professors: tuple[str, ...]  # the term's own professors, so none for Staff
    meetings: Meetings
    room: str | None  # one of the term's rooms
    day_part: int | None

    @property
    def key(self) -> SectionKey:
        return self.klass.keys[0]

    @property
    def time_pinned(self) -> bool:
        return self.meetings == self.klass.fixed.meetings

    @property
    def room_pinned(self) -> bool:
        return self.room == self.klass.fixed.room

    @property
    def team(self) -> tuple[str, ...]:
        """Another department's class may have professors whom this term doesn't list."""
        return self.klass.fixed.professors if self.klass.outside else self.professors

    @property
    def team_pinned(self) -> bool:
        return set(self.team or (STAFF,)) == set(self.klass.fixed.professors)

    def part(self, part: Pin) -> Hashable:
        return self.meetings if part is Pin.TIME else self.room if part is Pin.ROOM else self.professors

    def is_pinned(self, part: Pin) -> bool:
        return self.time_pinned if part == Pin.TIME else self.room_pinned if part == Pin.ROOM else self.team_pinned

    def pinned_for(self, professor: str) -> bool:
        """Whether both the time and this professor are the user's word."""
        return self.time_pinned and professor in self.klass.fixed.professors

    def overlaps(self, other: Placed) -> bool:
        return self.meetings.overlaps(other.meetings) and dates_meet(self.klass.dates, other.klass.dates)


def place(term: Term, klass: Class, placement: Placement) -> Placed | None:
    problem, names, fixed = term.problem, placement.professors, klass.fixed
    known = tuple(filter(problem.professor.__contains__, names))
    meetings = UNTIMED if fixed.meetings == UNTIMED else placement.meetings
    if klass.outside:
        meetings = meetings or UNTIMED
    elif meetings is None or (not meetings and fixed.meetings != UNTIMED) or not _staffed(term, klass, names, known):
        return None
    assert meetings is not None
    room = placement.room if meetings and placement.room in problem.room and fixed.room != NO_ROOM else None
    return Placed(klass, known, meetings, room, problem.settings.day_part(meetings) if meetings else None)


def _staffed(term: Term, klass: Class, names: tuple[str, ...], known: tuple[str, ...]) -> bool:
    if names == (STAFF,):
        return term.problem.settings.allow_staff or klass.fixed.professors == names
    return known == names and (len(names) == 1 or (klass.team and sorted(names) == sorted(klass.fixed.professors)))


def keys_of(group: Iterable[Placed]) -> tuple[SectionKey, ...]:
    return tuple(placed.key for placed in group)


def concerns_us(group: Iterable[Placed]) -> bool:
    """What other departments' classes do among themselves is not this schedule's affair."""
    return not all(placed.klass.outside for placed in group)


def rows_of(move: Move) -> dict[SectionKey, Placement]:
    """A class moves under all its names."""
    return {key: placement for klass, placement in move.items() for key in klass.keys}


class Timetable:
    """A professor's or a room's classes are in the term's order."""

    def __init__(self, term: Term, schedule: Schedule) -> None:
        self.term = term
        self.schedule = schedule
        self.placed = [
            place(term, klass, klass.fixed if klass.outside else schedule.get(klass.keys[0], UNDECIDED))
            for klass in term.classes
        ]
        self.by_professor: dict[str, list[Placed]] = defaultdict(list)
        self.by_room: dict[str, list[Placed]] = defaultdict(list)
        for placed in filter(None, self.placed):
            for name in placed.professors:
                self.by_professor[name].append(placed)
            if placed.room:
                self.by_room[placed.room].append(placed)

    def after(self, move: Move) -> Timetable:
        """A timetable that shares with this one all that the move leaves alone."""
        new = object.__new__(Timetable)
        new.term, new.placed = self.term, self.placed.copy()
        new.schedule = ChainMap(rows_of(move), self.schedule)  # type: ignore[arg-type]
        new.by_professor, new.by_room = self.by_professor.copy(), self.by_room.copy()
        for klass, placement in move.items():
            was, now = self.placed[klass.index], place(self.term, klass, placement)
            new.placed[klass.index] = now
            for groups, name in new._groups_of(was):
                groups[name] = [each for each in groups[name] if each is not was]
            for groups, name in new._groups_of(now):
                groups[name] = sorted(filter(None, (*groups[name], now)), key=lambda each: each.klass.index)
        return new

    def _groups_of(self, placed: Placed | None) -> Iterator[tuple[dict[str, list[Placed]], str]]:
        for name in placed.professors if placed else ():
            yield self.by_professor, name
        if placed and placed.room:
            yield self.by_room, placed.room
