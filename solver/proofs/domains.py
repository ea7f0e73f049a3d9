"""What is left to each class by the rules that look at one class alone, and what each choice costs.

A set of times is an integer, with one bit for each of ``Domains.times``.
"""

from __future__ import annotations

import copy
from collections.abc import Container, Iterable, Iterator
from functools import reduce
from operator import or_

from solver.classes import Class
from solver.problem import DAY_PARTS, STAFF, Level, Levels
from solver.proofs.needs import Need, NeedKind
from solver.rules.per_class import COURSE_RULES, PROFESSOR_RULES
from solver.term import Term
from solver.times import UNTIMED, Meetings

Team = tuple[str, ...]  # who teaches a class: usually one professor, or Staff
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
        self.parts = [sum(1 << n for n, part in enumerate(self.part_of) if part == each) for each in range(3)]
        self._overlapping: dict[Meetings, int] = {}
        self._professor_times: dict[str, int] = {STAFF: -1}
        self._rooms: dict[tuple[int, frozenset[str]], tuple[str, ...]] = {}
        self._needs: Container[Need] | None = None

    def keeping(self, needs: Container[Need]) -> Domains:
        """The domains if only ``needs`` had to be met."""
        relaxed = copy.copy(self)
        relaxed._needs, relaxed._professor_times = needs, {STAFF: -1}
        return relaxed

    def holds(self, need: Need) -> bool:
        return self._needs is None or need in self._needs

    def set_of(self, times: Iterable[Meetings]) -> int:
        return sum(self._bit[time] for time in times)

    def listed(self, times: int) -> list[Meetings]:
        return [self.times[n] for n in bits(times)]

    def overlapping(self, meetings: Meetings) -> int:
        if meetings not in self._overlapping:
            self._overlapping[meetings] = self.set_of(filter(meetings.overlaps, self.times))
        return self._overlapping[meetings]

    def offered(self, klass: Class) -> int:
        """The class's slots, or its fixed time, before any rule takes some away."""
        return self._bit[klass.fixed.meetings or UNTIMED] if time_fixed(klass) else self.slots[klass.course.name]

    def class_times(self, klass: Class) -> int:
        return self.offered(klass) & ~self._closed(self.class_limits(klass))

    def professor_times(self, name: str) -> int:
        if name not in self._professor_times:
            self._professor_times[name] = ~self._closed(self.professor_limits(name))
        return self._professor_times[name]

    def teams(self, klass: Class) -> dict[Team, int]:
        """Who can teach the class at some time, and at which."""
        times = self.class_times(klass)
        if klass.outside or wholly_pinned(klass):
            return {tuple(name for name in klass.fixed.professors if self.known(name) or not klass.outside): times}
        found = {}
        for team in self.term.professor_choices(klass):
            left = times
            for name in team:
                left &= self.professor_times(name)
            if left:
                found[team] = left
        return found

    def open_times(self, klass: Class) -> int:
        """The times at which someone can teach the class."""
        times, found = self.class_times(klass), 0
        if klass.outside or klass.fixed.professors:
            return union(self.teams(klass).values())
        for name in [STAFF] if self.problem.settings.allow_staff else klass.course.professors:
            found |= times & self.professor_times(name)
            if found == times:
                break
        return found

    def rooms(self, klass: Class) -> tuple[str, ...]:
        """The rooms that the class may take up: none if it needs none, or if none fits."""
        if not self.problem.rooms or self.offered(klass) == NO_TIME:
            return ()
        if klass.outside or klass.fixed.room:
            return (klass.fixed.room,) if klass.fixed.room and klass.fixed.room in self.problem.room else ()
        wants = klass.enrollment, klass.room_features
        if wants not in self._rooms:
            self._rooms[wants] = tuple(self.term.room_choices(klass))
        return self._rooms[wants]

    def known(self, name: str) -> bool:
        return name in self.problem.professor

    def class_limits(self, klass: Class) -> Iterator[tuple[Need, int]]:
        """Each need that closes times to the class whoever teaches it, with those times."""
        if not time_fixed(klass):
            if Level.UNAVAILABLE in klass.course.levels:
                yield Need(NeedKind.COURSE_PARTS, klass.course.name), self._unavailable(klass.course.levels)
            for blocked in self.problem.blocked_times:
                yield Need(NeedKind.BLOCKED, blocked.name), self.overlapping(blocked.meetings)

    def professor_limits(self, name: str) -> Iterator[tuple[Need, int]]:
        if professor := self.problem.professor.get(name):
            if Level.UNAVAILABLE in professor.levels:
                yield Need(NeedKind.PROFESSOR_PARTS, name), self._unavailable(professor.levels)
            if professor.unavailable:
                yield Need(NeedKind.PROFESSOR_HOURS, name), self.overlapping(professor.unavailable)

    def course_costs(self, klass: Class) -> list[int]:
        """By part of the day, as is ``professor_costs``. An untimed class pays neither."""
        return [self.term.weights.get(COURSE_RULES.get(level, ""), 0) for level in klass.course.levels]

    def professor_costs(self, name: str) -> list[int]:
        if name == STAFF:
            return [0] * len(DAY_PARTS)
        levels = self.problem.professor[name].levels
        return [self.term.weights.get(PROFESSOR_RULES.get(level, ""), 0) for level in levels]

    def staffing_cost(self, klass: Class, name: str) -> int:
        if name == STAFF:
            return self.term.weights["staff"]
        avoids = self.problem.professor[name].avoids
        return self.term.weights["avoided_course"] if avoids and not klass.courses.isdisjoint(avoids) else 0

    def _unavailable(self, levels: Levels) -> int:
        return sum(times for times, level in zip(self.parts, levels, strict=True) if level == Level.UNAVAILABLE)

    def _closed(self, limits: Iterable[tuple[Need, int]]) -> int:
        return union(times for need, times in limits if self.holds(need))


def time_fixed(klass: Class) -> bool:
    return klass.outside or klass.fixed.meetings is not None


def wholly_pinned(klass: Class) -> bool:
    """Whether both the time and the professors are the user's word, which excuses what they break."""
    return time_fixed(klass) and bool(klass.fixed.professors)


def union(sets: Iterable[int]) -> int:
    return reduce(or_, sets, 0)


def bits(number: int) -> Iterator[int]:
    while number:
        lowest = number & -number
        yield lowest.bit_length() - 1
        number ^= lowest
