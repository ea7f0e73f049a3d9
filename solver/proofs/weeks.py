"""The least that the rules on a professor's week (H2, S6, S7) can cost, given the times open to each class."""

from __future__ import annotations

import math
from functools import cached_property
from itertools import combinations

from solver.classes import Class
from solver.deadline import Deadline
from solver.proofs.domains import Domains, wholly_pinned
from solver.proofs.sets import bits
from solver.rules.per_professor import back_to_back_trios, professor_violations, spread_out
from solver.rules.timetable import Placed, Timetable, concerns_us
from solver.times import BACK_TO_BACK_MINUTES

MOST_STEPS = 400  # of the search for one week's cost
MOST_WORK = 1_000_000  # spots tried in all, about a second of Python, after which a week gets
FEW_STEPS = 20


class Weeks:
    """A *spot* numbers a time together with all else that these rules see of a class: its dates and pins.

    An *entry* numbers the spots open to one class, and a week is a sorted tuple of entries.
    """

    def __init__(self, domains: Domains, deadline: Deadline) -> None:
        self._domains, self._weights, self._deadline = domains, domains.term.weights, deadline
        self._spots: dict[tuple[object, ...], int] = {}
        self._placed: list[Placed] = []
        self._entries: dict[tuple[int, ...], int] = {}
        self._open: list[tuple[int, ...]] = []
        self._pairs: dict[tuple[int, int], tuple[float, bool]] = {}
        self._trios: dict[tuple[int, int, int], bool] = {}
        self._costs: dict[tuple[int, ...], float] = {(): 0}
        self._steps = 0
        self.work = 0  # spots tried so far

    def spot(self, klass: Class, time: int) -> int:
        key = (time, klass.dates, wholly_pinned(klass), klass.outside)
        if key not in self._spots:
            self._spots[key] = len(self._placed)
            self._placed.append(Placed(klass, (), self._domains.times[time], None, self._domains.part_of[time]))
        return self._spots[key]

    def entry(self, klass: Class, times: int) -> int:
        spots = tuple(self.spot(klass, time) for time in bits(times))
        if spots not in self._entries:
            self._entries[spots] = len(self._open)
            self._open.append(spots)
        return self._entries[spots]

    def pair(self, a: int, b: int) -> tuple[float, bool]:
        """What two spots cost together (infinite if they clash), and whether one follows the other at once."""
        if (a, b) not in self._pairs:
            first, second = both = self._placed[a], self._placed[b]
            cost: float = self._weights["S7"] if concerns_us(both) and spread_out(first, second) else 0
            if first.overlaps(second) and not (wholly_pinned(first.klass) and wholly_pinned(second.klass)):
                cost = math.inf
            adjacent = any(
                0 <= gap <= BACK_TO_BACK_MINUTES
                for x in first.meetings
                for y in second.meetings
                if x.day == y.day
                for gap in (x.start - y.end, y.start - x.end)
            )
            self._pairs[a, b] = self._pairs[b, a] = cost, adjacent
        return self._pairs[a, b]

    def back_to_back(self, a: int, b: int, c: int) -> bool:
        if (a, b, c) not in self._trios:
            trio = [self._placed[spot] for spot in (a, b, c)]
            linked = sum(self.pair(*two)[1] for two in combinations((a, b, c), 2)) > 1
            self._trios[a, b, c] = linked and concerns_us(trio) and bool(back_to_back_trios(trio))
        return self._trios[a, b, c]

    def cost(self, week: tuple[int, ...]) -> float:
        """Exact, unless that takes too long: then the cost of a part of the week, which is no greater."""
        if week not in self._costs:
            self._deadline.check()
            floor = self.cost(week[:-1])
            self._steps = MOST_STEPS if self.work < MOST_WORK else FEW_STEPS
            least = floor if floor == math.inf else self._search(week, [], 0, math.inf, floor)
            self._costs[week] = least if self._steps > 0 else floor
        return self._costs[week]

    def pinned_cost(self, professor: str) -> int:
        """What the professor's wholly pinned classes cost among themselves, in any schedule."""
        found = professor_violations(self._domains.term, professor, self._pinned.by_professor.get(professor, ()))
        return sum(self._weights[each.rule] for each in found if each.rule in ("S6", "S7"))

    @cached_property
    def _pinned(self) -> Timetable:
        term = self._domains.term
        return Timetable(term, {klass.keys[0]: klass.fixed for klass in term.own_classes if wholly_pinned(klass)})

    def _search(self, week: tuple[int, ...], taken: list[int], cost: float, best: float, floor: float) -> float:
        depth = len(taken)
        if depth == len(week):
            return cost
        self._steps -= 1
        self.work += len(self._open[week[depth]])
        first = taken[-1] if depth and week[depth] == week[depth - 1] else 0  # like classes go in one order
        for spot in self._open[week[depth]]:
            if best <= floor or self._steps <= 0:
                break
            if spot >= first and (more := cost + self._added(taken, spot)) < best:
                best = self._search(week, [*taken, spot], more, best, floor)
        return best

    def _added(self, taken: list[int], spot: int) -> float:
        cost, linked = 0.0, False
        for other in taken:
            price, adjacent = self.pair(other, spot)
            if price == math.inf:
                return price
            cost, linked = cost + price, linked or adjacent
        if linked and len(taken) > 1:
            cost += self._weights["S6"] * sum(self.back_to_back(a, b, spot) for a, b in combinations(taken, 2))
        return cost
