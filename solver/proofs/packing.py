"""How sets of times overlap."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property

from solver.proofs.domains import Domains
from solver.proofs.sets import bits, largest

MOST_STEPS = 200  # of the search for the most times apart


class Packing:
    """How many of a set of times can be used with no two overlapping."""

    def __init__(self, domains: Domains) -> None:
        self._domains = domains
        self._known: dict[int, int] = {0: 0}
        self._covers: dict[int, int] = {}
        self._steps = 0

    def most_apart(self, times: int) -> int:
        """Never too low, and exact unless that takes too long."""
        self._steps = MOST_STEPS
        return self._count(times)

    def _count(self, times: int) -> int:
        if times not in self._known:
            self._steps -= 1
            if self._steps < 0:
                return self.cover(times)
            rivals = min((self._rivals(time) & times for time in bits(times)), key=int.bit_count)
            if all(self._rivals(time) & rivals == rivals for time in bits(rivals)):
                self._known[times] = 1 + self._count(times & ~rivals)
            else:  # a largest packing holds one of any time's rivals
                self._known[times] = 1 + max(self._count(times & ~self._rivals(time)) for time in bits(rivals))
        return self._known[times]

    def cover(self, times: int) -> int:
        """A number of groups that hold all the times, in each of which every time meets at some one minute."""
        if times not in self._covers:
            groups, left = 0, times
            while left:
                options = ([each & left for each in self.moments if each >> time & 1] for time in bits(left))
                fewest: list[int] = min(map(largest, options), key=len)
                left &= ~max(fewest, key=int.bit_count)
                groups += 1
            self._covers[times] = groups
        return self._covers[times]

    @cached_property
    def moments(self) -> list[int]:
        """The largest sets of times that share a minute."""
        return largest(_crowds(self._domains))

    def _rivals(self, time: int) -> int:
        return self._domains.overlapping(self._domains.times[time])


def _crowds(domains: Domains) -> Iterator[int]:
    by_day: dict[int, list[tuple[int, bool, int]]] = defaultdict(list)
    for n, time in enumerate(domains.times):
        for day, start, end in time:
            by_day[day] += [(start, True, n), (end, False, n)]
    for events in by_day.values():
        meeting: Counter[int] = Counter()
        rising = False
        for _, starts, n in sorted(events):
            if rising and not starts:
                yield sum(1 << each for each in +meeting)
            meeting[n] += 1 if starts else -1
            rising = starts
