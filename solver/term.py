"""What follows from a problem whatever the schedule: its classes, their candidates and the limits on loads."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import combinations
from typing import NamedTuple, TypeVar, cast

from solver.classes import Class, list_classes
from solver.problem import NO_ROOM, STAFF, Course, Pin, Problem, Professor, Room, SectionKey
from solver.rules.catalog import RULES, Source
from solver.times import Meetings

Derived = TypeVar("Derived")


class LoadLimits(NamedTuple):
    """Outside ``least..most`` is H3 unless the load equals ``excused``; inside, a load off ``ideal`` is S1."""

    least: Fraction
    most: Fraction
    ideal_least: Fraction
    ideal_most: Fraction
    excused: Fraction | None


class Term:
    """Look-ups on a problem that has no faults. Get one from ``Term.of`` so that they are built once."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.classes = list_classes(problem)
        self.own_classes = tuple(klass for klass in self.classes if not klass.outside)
        self.class_of: Mapping[SectionKey, Class] = {key: klass for klass in self.own_classes for key in klass.keys}
        self.weights = {key: problem.settings.weights.get(key, rule.weight) for key, rule in RULES.items()}
        self.sources = {key: Source(key, self.weights[key], rule.hard) for key, rule in RULES.items()}
        self._derived: dict[object, object] = {}

    @staticmethod
    def of(problem: Problem) -> Term:
        cache = vars(problem)  # where a frozen dataclass keeps its cached properties
        if "_term" not in cache:
            cache["_term"] = Term(problem)
        term: Term = cache["_term"]
        return term

    def derive(self, build: Callable[[Term], Derived]) -> Derived:
        """What ``build`` makes of the term, made once."""
        if build not in self._derived:
            self._derived[build] = build(self)
        return cast(Derived, self._derived[build])

    def professor_choices(self, klass: Class) -> list[tuple[str, ...]]:
        if klass.fixed.professors:
            return [klass.fixed.professors]
        staff = [(STAFF,)] if self.problem.settings.allow_staff else []
        return [*((name,) for name in dict.fromkeys(klass.course.professors)), *staff]

    def time_choices(self, klass: Class) -> tuple[Meetings, ...]:
        """The times that pass H5. Other hard rules may still forbid some."""
        return self.slots_for(klass.course) if klass.fixed.meetings is None else (klass.fixed.meetings,)

    def room_choices(self, klass: Class) -> list[str]:
        if klass.fixed.room:
            return [klass.fixed.room]
        return [room.name for room in self.problem.rooms if fits(klass, room)]

    def needs_room(self, klass: Class) -> bool:
        untimed = klass.fixed.meetings is not None and not klass.fixed.meetings
        return bool(self.problem.rooms) and not untimed and not klass.outside and klass.fixed.room != NO_ROOM

    def slots_for(self, course: Course) -> tuple[Meetings, ...]:
        return tuple(dict.fromkeys(course.time_slots)) or self._slots_by_credits.get(course.credits, ())

    @cached_property
    def _slots_by_credits(self) -> dict[Decimal, tuple[Meetings, ...]]:
        found: dict[Decimal, dict[Meetings, None]] = defaultdict(dict)
        for slot in self.problem.slots:
            found[slot.credits][slot.meetings] = None
        return {credits: tuple(times) for credits, times in found.items()}

    @cached_property
    def classes_of_course(self) -> Mapping[str, list[Class]]:
        found = defaultdict(list)
        for klass in self.classes:
            for course in klass.courses:
                found[course].append(klass)
        return dict(found)

    @cached_property
    def incompatible(self) -> tuple[tuple[int, ...], ...]:
        """For each class, the indexes of the classes that it may not overlap (H1)."""
        found: dict[int, set[int]] = defaultdict(set)
        for first, second in self._course_pairs(lambda course: course.incompatible):
            for a in self.classes_of_course[first]:
                for b in self.classes_of_course[second]:
                    if a is not b and not (a.outside and b.outside):
                        found[a.index].add(b.index)
                        found[b.index].add(a.index)
        return tuple(tuple(sorted(found[n])) if n in found else () for n in range(len(self.classes)))

    @cached_property
    def taken_together(self) -> list[tuple[str, str]]:
        """Pairs of courses that need a pair of sections free of overlap. A class under both names needs none."""
        return [
            (first, second)
            for first, second in self._course_pairs(lambda course: course.take_together)
            if not any(second in klass.courses for klass in self.classes_of_course[first])
        ]

    @cached_property
    def attended_together(self) -> Mapping[tuple[int, int], SectionKey]:
        """By the indexes of two classes that may not overlap, a section of which they are parts, or the whole."""
        families: dict[SectionKey, set[int]] = {}
        for part in self.problem.sections:
            if part.part_of and (whole := self.class_of.get(part.part_of)):
                families.setdefault(part.part_of, {whole.index}).add(self.class_of[part.key].index)
        return {pair: key for key, family in families.items() for pair in combinations(sorted(family), 2)}

    def _course_pairs(self, listed: Callable[[Course], Iterable[str]]) -> list[tuple[str, str]]:
        pairs = {
            (min(course.name, other), max(course.name, other))
            for course in self.problem.courses
            for other in listed(course)
            if course.name in self.classes_of_course and other in self.classes_of_course
        }
        return sorted(pairs)

    @cached_property
    def load_limits(self) -> Mapping[str, LoadLimits]:
        pinned: dict[str, Fraction] = defaultdict(Fraction)
        may_gain: set[str] = set()
        for klass in self.classes:
            if Pin.PROFESSOR in klass.pinned:
                for name in klass.fixed.professors:
                    pinned[name] += klass.load_of(name)
            else:
                may_gain.update(klass.fixed.professors or klass.course.professors)
        return {
            professor.name: self._limits(professor, pinned.get(professor.name), professor.name in may_gain)
            for professor in self.problem.professors
        }

    def _limits(self, professor: Professor, pinned: Fraction | None, may_gain: bool) -> LoadLimits:
        target, none = Fraction(professor.target), Fraction(0)
        usual = Decimal(0) if professor.adjunct else self.problem.settings.tolerance
        tolerance = Fraction(usual if professor.tolerance is None else professor.tolerance)
        least, ideal_least = (none, none) if professor.adjunct else (max(target - tolerance, none), target)
        most = target + tolerance
        forced = pinned is not None and (pinned > most or (pinned < least and not may_gain))
        return LoadLimits(least, most, ideal_least, target, pinned if forced else None)


def fits(klass: Class, room: Room) -> bool:
    return room.seats >= klass.enrollment and klass.room_features.issubset(room.features)
