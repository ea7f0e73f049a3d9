"""What a rule counts for any few sittings, and the cases in which it counts each number. Both are found once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from solver.classes import Class
from solver.deadline import Deadline
from solver.problem import Course, Placement
from solver.proofs.sets import bits, where
from solver.rules.primitives import WeekCost
from solver.rules.timetable import Placed
from solver.times import Meetings

MOST_PATTERNS = 5000  # of one day, or one week


class Visit(NamedTuple):
    """All that a measure sees of a class in one stretch of the week. Alike classes are told apart by ``copy``."""

    meetings: Meetings
    room: int = 0
    course: str = ""
    loose: bool = True  # it may overlap another that is loose
    copy: int = 0


Pattern = tuple[int, ...]  # positions among some visits
Cube = tuple[Pattern, Pattern]  # visits that are there, and visits that are not


class Levels(NamedTuple):
    """For each count from 1, cubes that hold just the patterns of up to ``size`` visits that count at least that."""

    cubes: list[list[Cube]]
    size: int


class Tallies:
    def __init__(self, deadline: Deadline) -> None:
        self._deadline = deadline
        self._counts: dict[object, dict[tuple[Placed, ...], int]] = {}
        self._levels: dict[object, Levels] = {}

    def count(self, rule: WeekCost, *visits: Visit) -> int:
        return self._count_all(rule, [tuple(map(_placed, visits))])[0]

    def _count_all(self, rule: WeekCost, weeks: Sequence[tuple[Placed, ...]]) -> list[int]:
        known = self._counts.setdefault((rule.measure, rule.limit, rule.hours), {})
        for week in weeks:
            if week not in known:
                known[week] = sum(each.times for each in rule.breaches(week))
        return [known[week] for week in weeks]

    def levels(self, rule: WeekCost, visits: tuple[Visit, ...], most: int) -> Levels:
        if (key := (rule.measure, rule.limit, rule.hours, visits, most)) not in self._levels:
            self._deadline.check()
            (patterns, size), placed = _patterns(visits, most), list(map(_placed, visits))
            counts = self._count_all(rule, [tuple(placed[n] for n in pattern) for pattern in patterns])
            having = [where(n in pattern for pattern in patterns) for n in range(len(visits))]
            reached = (where(count > level for count in counts) for level in range(max(counts)))
            self._levels[key] = Levels([list(_cover(each, patterns, having)) for each in reached], size)
        return self._levels[key]


@lru_cache(maxsize=4096)
def _placed(visit: Visit) -> Placed:
    klass = Class(0, (), Course(visit.course, Decimal(0)), Fraction(0), Placement(), frozenset())
    return Placed(klass, (), visit.meetings, str(visit.room), None)


def _patterns(visits: Sequence[Visit], most: int) -> tuple[list[Pattern], int]:
    """Smallest first, for as long as all those of one size can be afforded; and the size up to which that is all."""
    later = [where(j > i and _can_join(a, b) for j, b in enumerate(visits)) for i, a in enumerate(visits)]
    firsts = where(not visit.copy for visit in visits)
    found: list[Pattern] = [()]
    layer: list[tuple[Pattern, int]] = [((), (1 << len(visits)) - 1)]
    for size in range(most):
        following = [free & (firsts | (2 << pattern[-1] if pattern else 0)) for pattern, free in layer]
        if len(found) + sum(map(int.bit_count, following)) > MOST_PATTERNS:
            return found, size
        pairs = zip(layer, following, strict=True)
        layer = [((*pattern, n), free & later[n]) for (pattern, free), each in pairs for n in bits(each)]
        found += [pattern for pattern, _ in layer]
    return found, most


def _can_join(a: Visit, b: Visit) -> bool:
    return (a.loose and b.loose) or not a.meetings.overlaps(b.meetings)


def _cover(chosen: int, patterns: Sequence[Pattern], having: Sequence[int]) -> Iterator[Cube]:
    """Take the smallest pattern left, and rule out the visits that would make it one that isn't ``chosen``."""
    left = chosen
    while left:
        there, absent = patterns[next(bits(left))], []
        inside = (1 << len(patterns)) - 1
        for n in there:
            inside &= having[n]
        while wrong := inside & ~chosen:
            saviours = (n for n in patterns[next(bits(wrong))] if n not in there)
            absent.append(max(saviours, key=lambda n: (wrong & having[n]).bit_count()))
            inside &= ~having[absent[-1]]
        left &= ~inside
        yield there, tuple(absent)
