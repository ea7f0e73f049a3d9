"""The times, teams and rooms that are left to each class by the hard rules that look at one class alone.

A set of times has one bit for each of ``Domains.times``, and a set of rooms one for each of the problem's.
"""

from __future__ import annotations

import copy
from collections.abc import Container, Iterable, Iterator

from solver.classes import Class
from solver.problem import Level, Levels
from solver.proofs.charges import ANYONE, Charges, Costs, Team, need_of
from solver.proofs.needs import Need, NeedKind
from solver.proofs.sets import bits, split, union, where
from solver.proofs.ties import Ties
from solver.term import Term, fits
from solver.times import UNTIMED, Meetings

NO_TIME = 1  # the set that holds only UNTIMED


class Domains:
    def __init__(self, term: Term) -> None:
        self.term, self.problem = term, term.problem
        offered = {course.name: term.slots_for(course) for course in self.problem.courses}
        fixed = (klass.fixed.meetings for klass in term.classes if klass.fixed.meetings)
        self.times = [UNTIMED, *sorted({*fixed, *(time for times in offered.values() for time in times)})]
        self._bit = {time: 1 << n for n, time in enumerate(self.times)}
        self.slots = {name: self.set_of(times) for name, times in offered.items()}
        self.part_of = [self.problem.settings.day_part(time) if time else None for time in self.times]
        self.parts = [where(part == each for part in self.part_of) for each in range(3)]
        self.room_bit = {room.name: 1 << n for n, room in enumerate(self.problem.rooms)}
        self.charges, self.ties = Charges(term, self.times), Ties(term)
        self._overlapping: dict[Meetings, int] = {}
        self._fitting: dict[tuple[int, frozenset[str]], int] = {}
        self._room_names: dict[int, tuple[str, ...]] = {}
        self._hold(None)

    def keeping(self, needs: Container[Need]) -> Domains:
        """What would be left if only ``needs`` had to be met."""
        relaxed = copy.copy(self)
        relaxed._hold(needs)
        return relaxed

    def _hold(self, needs: Container[Need] | None) -> None:
        self._needs = needs
        self._professor_times: dict[Team, int] = {}
        self._held: dict[Costs, tuple[int, Costs]] = {}
        self._housed: dict[tuple[Costs, int, int], int] = {}

    def holds(self, need: Need) -> bool:
        return self._needs is None or need in self._needs

    def set_of(self, times: Iterable[Meetings]) -> int:
        return sum(self._bit[time] for time in times)

    def listed(self, times: int) -> list[Meetings]:
        return [self.times[n] for n in bits(times)]

    def overlapping(self, meetings: Meetings) -> int:
        if meetings not in self._overlapping:
            self._overlapping[meetings] = where(map(meetings.overlaps, self.times))
        return self._overlapping[meetings]

    def offered(self, klass: Class) -> int:
        """The class's slots, or its fixed time, before any rule takes some away."""
        return self._bit[klass.fixed.meetings or UNTIMED] if time_fixed(klass) else self.slots[klass.course.name]

    def class_times(self, klass: Class) -> int:
        """The times that are left whoever teaches the class, and wherever."""
        return self.offered(klass) & ~self._closed(self.course_limits(klass)) & ~self.bans(klass, ANYONE)[0]

    def teams(self, klass: Class) -> dict[Team, int]:
        """Who can teach the class at some time, and at which."""
        return dict(self._teams(klass))

    def open_times(self, klass: Class) -> int:
        """The times at which someone can teach the class."""
        every, found = self.class_times(klass), 0
        for _, times in self._teams(klass):
            if (found := found | times) == every:
                break
        return found

    def _teams(self, klass: Class) -> Iterator[tuple[Team, int]]:
        times, pinned = self.class_times(klass), wholly_pinned(klass)
        if klass.outside:
            yield tuple(filter(self.known, klass.fixed.professors)), times
            return
        for team in self.term.professor_choices(klass):
            closed, on_rooms = self.bans(klass, team)
            left = times & ~closed if pinned else times & ~closed & self._team_times(team)
            if left := left & self._times_with_a_room(klass, on_rooms) if on_rooms else left:
                yield team, left

    def bans(self, klass: Class, team: Team) -> tuple[int, Costs]:
        """Of the bans that hold: the times that they close outright, and those that look at rooms."""
        bans = self.charges.on(klass, team, hard=True)
        if bans not in self._held:
            held = [ban for ban in bans if self.holds(need_of(ban))]
            closed = union(self.charges.times(ban) for ban in held if not ban.rooms)
            self._held[bans] = closed, tuple(ban for ban in held if ban.rooms)
        return self._held[bans]

    def fitting(self, klass: Class) -> int:
        """The rooms that the class could take up, before any rule takes some away: none if it needs none."""
        if not self.problem.rooms or self.offered(klass) == NO_TIME:
            return 0
        if klass.outside or klass.fixed.room:
            return self.room_bit.get(klass.fixed.room or "", 0)
        if (wants := (klass.enrollment, klass.room_features)) not in self._fitting:
            self._fitting[wants] = where(fits(klass, room) for room in self.problem.rooms)
        return self._fitting[wants]

    def room_set(self, klass: Class) -> int:
        """Without those that are closed to the class at all its times."""
        if not (fitting := self.fitting(klass)):
            return 0
        return self.rooms_at(klass, self.bans(klass, ANYONE)[1], self.offered(klass)) & fitting

    def rooms(self, klass: Class) -> tuple[str, ...]:
        return self.room_names(self.room_set(klass))

    def room_names(self, rooms: int) -> tuple[str, ...]:
        if rooms not in self._room_names:
            self._room_names[rooms] = tuple(self.problem.rooms[n].name for n in bits(rooms))
        return self._room_names[rooms]

    def rooms_at(self, klass: Class, bans: Costs, times: int) -> int:
        """The rooms that none of ``bans`` closes at all of ``times``."""
        return ~union(self.charges.rooms(ban, klass) for ban in bans if not times & ~self.charges.times(ban))

    def _times_with_a_room(self, klass: Class, bans: Costs) -> int:
        if (key := (bans, fitting := self.fitting(klass), klass.enrollment)) not in self._housed:
            spells = split((1 << len(self.times)) - 1, map(self.charges.times, bans))
            self._housed[key] = union(t for t in spells if not fitting or fitting & self.rooms_at(klass, bans, t))
        return self._housed[key]

    def known(self, name: str) -> bool:
        return name in self.problem.professor

    def course_limits(self, klass: Class) -> Iterator[tuple[Need, int]]:
        """The need, if any, that closes parts of the day to the class, with their times."""
        if not time_fixed(klass) and Level.UNAVAILABLE in klass.course.levels:
            yield Need(NeedKind.COURSE_PARTS, klass.course.name), self._unavailable(klass.course.levels)

    def professor_limits(self, name: str) -> Iterator[tuple[Need, int]]:
        if self.known(name) and Level.UNAVAILABLE in (levels := self.problem.professor[name].levels):
            yield Need(NeedKind.PROFESSOR_PARTS, name), self._unavailable(levels)

    def _team_times(self, team: Team) -> int:
        if team not in self._professor_times:
            self._professor_times[team] = ~union(self._closed(self.professor_limits(name)) for name in team)
        return self._professor_times[team]

    def _unavailable(self, levels: Levels) -> int:
        return sum(times for times, level in zip(self.parts, levels, strict=True) if level == Level.UNAVAILABLE)

    def _closed(self, limits: Iterable[tuple[Need, int]]) -> int:
        return union(times for need, times in limits if self.holds(need))


def time_fixed(klass: Class) -> bool:
    return klass.outside or klass.fixed.meetings is not None


def wholly_pinned(klass: Class) -> bool:
    """Whether both the time and the professors are the user's word, which excuses what they break."""
    return time_fixed(klass) and bool(klass.fixed.professors)
