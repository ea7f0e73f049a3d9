"""Classes: the things that get one professor (or team), one time and one room.

A class is a section, several cross-listed sections, or another department's commitment.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, lru_cache

from solver.problem import NO_ROOM, Commitment, Course, Pin, Placement, Problem, Section, SectionKey
from solver.times import UNTIMED, Dates

_MOST_LABELS = 4
_ALL_PINS = frozenset(Pin)
_exactly = lru_cache(maxsize=256)(Fraction)  # a term has few different loads, and converting one is slow


@dataclass(frozen=True, eq=False)
class Class:
    index: int
    keys: tuple[SectionKey, ...]
    course: Course  # of the first section: it supplies qualifications, slots and preferences
    load: Fraction
    fixed: Placement  # the parts that no schedule may change: pins, a team, no meeting time, no room
    pinned: frozenset[Pin]
    shares: tuple[Decimal, ...] = ()
    dates: Dates | None = None
    enrollment: int = 0
    room_features: frozenset[str] = frozenset()
    outside: bool = False

    @cached_property
    def courses(self) -> frozenset[str]:
        return frozenset(key.course for key in self.keys)

    @cached_property
    def name(self) -> str:
        return class_name(self.keys)

    @property
    def team(self) -> bool:
        return len(self.fixed.professors) > 1

    def runs_on(self, day: date) -> bool:
        return not self.dates or self.dates.first <= day <= self.dates.last

    def load_of(self, professor: str) -> Fraction:
        """The load that this class puts on a professor who teaches it."""
        members = self.fixed.professors
        if len(members) < 2 or professor not in members:
            return self.load
        if self.shares:
            return self.load * Fraction(self.shares[members.index(professor)]) / 100
        return self.load / len(members)


def class_name(keys: Sequence[SectionKey]) -> str:
    """``MATH 318/01 = STAT 318/01``, or ``CHEM 110/01, 02`` for sections that share a lecture."""
    labels = defaultdict(list)
    for course, label in keys:
        labels[course].append(label)
    return " = ".join(
        f"{course}/{', '.join(each) if len(each) <= _MOST_LABELS else f'{each[0]} (+{len(each) - 1} sections)'}"
        for course, each in labels.items()
    )


def cross_listed_groups(problem: Problem, *, with_cancelled: bool = False) -> list[list[Section]]:
    """Sections grouped by cross-listing, direct or not, each group and all groups in the term's order.

    Those that share a lecture through a cancelled section still share it.
    """
    parent = {key: key for key in problem.recorded}

    def root(key: SectionKey) -> SectionKey:
        while parent[key] != key:
            key = parent[key]
        return key

    for section in problem.on_record:
        for other in section.cross_listed_with:
            if other in parent:
                parent[root(other)] = root(section.key)
    groups = defaultdict(list)
    for section in problem.on_record if with_cancelled else problem.sections:
        groups[root(section.key)].append(section)
    return list(groups.values())


def with_parts_in_place(sections: Sequence[Section]) -> list[Section]:
    """In their order, but with each part straight after its section."""
    place = {section.key: n for n, section in enumerate(sections)}
    return sorted(sections, key=lambda each: (place.get(each.part_of or each.key, place[each.key]), bool(each.part_of)))


def fixed_part(section: Section) -> Placement:
    given, pinned = section.given, section.pinned
    return Placement(
        given.professors if Pin.PROFESSOR in pinned or len(given.professors) > 1 else (),
        given.meetings if Pin.TIME in pinned or given.meetings == UNTIMED else None,
        given.room if Pin.ROOM in pinned or given.room == NO_ROOM else None,
    )


def merge(placements: Sequence[Placement]) -> Placement:
    """The first decided professor, time and room among ``placements``."""
    if len(placements) == 1:
        return placements[0]
    return Placement(
        next((each.professors for each in placements if each.professors), ()),
        next((each.meetings for each in placements if each.meetings is not None), None),
        next((each.room for each in placements if each.room), None),
    )


def list_classes(problem: Problem) -> tuple[Class, ...]:
    """The term's own classes, then the commitments."""
    own = [_own_class(index, group, problem) for index, group in enumerate(cross_listed_groups(problem))]
    outside = [_outside_class(len(own) + n, each) for n, each in enumerate(problem.commitments)]
    return (*own, *outside)


def _own_class(index: int, sections: list[Section], problem: Problem) -> Class:
    first, course = sections[0], problem.course[sections[0].course]
    return Class(
        index,
        keys=tuple(section.key for section in sections),
        course=course,
        load=_exactly(course.credits if first.load is None else first.load),
        fixed=merge([fixed_part(section) for section in sections]),
        pinned=frozenset(pin for section in sections for pin in section.pinned),
        shares=next((section.shares for section in sections if len(section.given.professors) > 1), ()),
        dates=next((section.dates for section in sections if section.dates), None),
        enrollment=sum(section.enrollment for section in sections),
        room_features=frozenset(need for section in sections for need in problem.course[section.course].room_features),
    )


def _outside_class(index: int, commitment: Commitment) -> Class:
    return Class(
        index,
        keys=commitment.names,
        course=Course(commitment.names[0].course, commitment.load),
        load=_exactly(commitment.load),
        fixed=commitment.placement,
        pinned=_ALL_PINS,
        shares=commitment.shares,
        dates=commitment.dates,
        outside=True,
    )
