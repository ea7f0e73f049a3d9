"""Costs on two classes together, and on two groups of classes of which some two must be apart."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from solver.problem import Pin
from solver.rules.catalog import Source, Violation
from solver.rules.timetable import ONLY, Placed, concerns_us, keys_of
from solver.times import Meetings, dates_meet


class Relation(NamedTuple):
    """When two classes break a rule: their times pass a test, or else their rooms or professors differ.

    A class with no time, with no room or left to Staff is passed over by a relation on that part.
    """

    part: Pin
    times: Callable[[Meetings, Meetings], bool] | None = None
    dated: bool = False  # classes whose dates don't meet are exempt

    def is_broken(self, a: Placed, b: Placed) -> bool:
        if self.part == Pin.PROFESSOR:
            return bool(a.professors and b.professors) and set(a.team) != set(b.team)
        if self.part == Pin.ROOM:
            return bool(a.room and b.room) and a.room != b.room
        assert self.times
        if not (a.meetings and b.meetings and self.times(a.meetings, b.meetings)):
            return False
        return not self.dated or dates_meet(a.klass.dates, b.klass.dates)


OVERLAP = Relation(Pin.TIME, Meetings.overlaps, dated=True)


class Pair(NamedTuple):
    """``first`` and ``second`` are indexes of classes, in the order that the relation takes them."""

    source: Source
    relation: Relation
    first: int
    second: int

    @property
    def parts(self) -> frozenset[Pin]:
        return ONLY[self.relation.part]

    def violations(self, placed: Sequence[Placed | None]) -> Iterator[Violation]:
        a, b = placed[self.first], placed[self.second]
        if a and b and self.relation.is_broken(a, b):
            part = self.relation.part
            yield self.source.violation((a.key, b.key), pinned=a.is_pinned(part) and b.is_pinned(part))


@dataclass(frozen=True, eq=False)
class Link:
    """Always hard: some class of ``first`` and some class of ``second`` don't overlap."""

    source: Source
    first: tuple[int, ...]
    second: tuple[int, ...]
    label: str  # the two courses
    parts = ONLY[Pin.TIME]

    def violations(self, placed: Sequence[Placed | None]) -> Iterator[Violation]:
        """A class that is missing overlaps nothing."""
        first, second = ([placed[index] for index in side] for side in (self.first, self.second))
        if all(a and b and a.overlaps(b) for a in first for b in second):
            group = list(filter(None, (*first, *second)))
            if concerns_us(group):
                pinned = all(each.time_pinned for each in group)
                yield self.source.violation(keys_of(group), detail=self.label, pinned=pinned)
