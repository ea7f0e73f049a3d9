"""A limit on how many of some classes have certain times, or meet at one moment."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import chain
from math import ceil, floor
from operator import attrgetter

from solver.problem import Pin, SectionKey
from solver.rules.catalog import Source, Violation
from solver.rules.timetable import ONLY, Placed
from solver.times import DAY_NAMES, Meetings, clock


@dataclass(frozen=True, eq=False)
class Cap:
    """Counts the ``classes`` whose times pass ``times``. Without that test, it counts those at the busiest moment.

    The limit is ``number``, or else ``share`` per cent of those that have a time. With a test, it may be a minimum.
    """

    source: Source
    classes: tuple[int, ...]
    number: int | None
    share: Decimal | None = None
    times: Callable[[Meetings], bool] | None = None
    at_least: bool = False
    parts = ONLY[Pin.TIME]

    def limit(self, timed: int) -> int:
        """When ``timed`` of its classes have a time."""
        if self.number is not None:
            return self.number
        return (ceil if self.at_least else floor)((self.share or Decimal(0)) * timed / 100)

    def timed(self, placed: Sequence[Placed | None]) -> list[Placed]:
        return [each for index in self.classes if (each := placed[index]) and each.day_part is not None]

    def violations(self, placed: Sequence[Placed | None]) -> Iterator[Violation]:
        """Pinned classes may fill a hard maximum and pass it, and no other may then join them."""
        timed = self.timed(placed)
        limit = self.limit(len(timed))
        if self.times:
            crowds = [([each for group in _alike(timed) if self.times(group[0].meetings) for each in group], "")]
        else:
            crowds = list(find_crowds(timed, limit))
        if not crowds:
            return
        crowd, moment = max(crowds, key=lambda each: len(each[0]))
        if self.at_least:
            count = limit - len(crowd)
            broken = count * (not self.source.hard or not timed or not all(each.time_pinned for each in timed))
        else:
            count = broken = len(crowd) - limit
            if self.source.hard and count > 0:
                crowd, moment = max(crowds, key=lambda each: _unpinned_over(each[0], limit))
                broken = _unpinned_over(crowd, limit)
        if count > 0:
            bound = f"{'at least' if self.at_least else 'at most'} {limit}"
            detail = f"{len(crowd)} of {len(timed)}{moment and ' on '}{moment}, against {bound}"
            at_fault = () if self.at_least else _keys(crowd)  # those that count towards a minimum only help
            yield from self.source.split(count, count - broken, at_fault, "", detail)


class CrowdLimit(Cap):
    """The term's own cap on sections at once, which counts each largest crowd and not only the worst."""

    def violations(self, placed: Sequence[Placed | None]) -> Iterator[Violation]:
        timed = self.timed(placed)
        limit = self.limit(len(timed))
        crowds: dict[frozenset[Placed], tuple[list[Placed], str]] = {}
        for crowd, moment in find_crowds(timed, limit):
            crowds.setdefault(frozenset(crowd), (crowd, moment))
        for members, (crowd, moment) in crowds.items():
            if not any(members < other for other in crowds):
                detail = f"{len(crowd)} sections meet on {moment}, and the limit is {limit}"
                pinned = all(each.time_pinned for each in crowd)
                yield self.source.violation(_keys(crowd), detail=detail, pinned=pinned)


def _unpinned_over(crowd: Sequence[Placed], limit: int) -> int:
    return len(crowd) - max(limit, sum(each.time_pinned for each in crowd))


def _keys(crowd: Iterable[Placed]) -> tuple[SectionKey, ...]:
    return tuple([klass.keys[0] for klass in sorted([each.klass for each in crowd], key=attrgetter("index"))])


def _alike(timed: Iterable[Placed]) -> Collection[list[Placed]]:
    """Groups with the same times and dates. Most equal times are one object, whose id is far quicker to hash."""
    groups = defaultdict(list)
    for each in timed:
        groups[id(each.meetings), each.klass.dates].append(each)
    return groups.values()


def find_crowds(timed: Sequence[Placed], limit: int) -> Iterator[tuple[list[Placed], str]]:
    """More than ``limit`` classes that meet at a minute when one starts, on a date when a part of the term starts."""
    alike = list(_alike(timed))
    for first in sorted({dates.first for group in alike if (dates := group[0].klass.dates)} or {date.min}):
        by_day: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
        for position, (one, *_) in enumerate(alike):
            for day, start, end in one.meetings if one.klass.runs_on(first) else ():
                by_day[day].append((start, end, position))
        for day, hours in sorted(by_day.items()):
            for minute in sorted({start for start, _, _ in hours}):
                groups = [alike[n] for n in {position for start, end, position in hours if start <= minute < end}]
                if sum(map(len, groups)) > limit:
                    yield list(chain.from_iterable(groups)), f"{DAY_NAMES[day]} at {clock(minute)}"
