"""The term's weights as the search uses them: their scale sets its temperatures and the prices of hard rules."""

from __future__ import annotations

import numpy as np

from solver.options import Keep
from solver.rules.catalog import RULES
from solver.search.kernels.layout import WEIGHTS, Array
from solver.search.tuning import Tuning
from solver.starts import CHANGE_COSTS
from solver.term import Term

LARGE, LARGEST = 2**20, 2**38  # sums of larger weights would not be exact in the kernels' numbers
SAME_SCALE = 4  # weights within this ratio are annealed together
REHOUSING = 0.02  # of the least weight: too little to outweigh any rule


class Weighting:
    def __init__(self, term: Term, keep: Keep, tuning: Tuning) -> None:
        most = max(term.weights.values())
        self.exact = most <= LARGEST
        self.of = {
            key: weight if self.exact or weight <= LARGE else max(LARGE, weight * LARGEST // most)
            for key, weight in term.weights.items()
        }
        self._keep, self._tuning = keep, tuning
        self._soft = [self.of[key] for key in _soft_rules_in_use(term) if self.of[key]] or [1]
        # "Only what is needed" ranks changes first, so one must cost more than a move could plausibly save.
        self.change_price = 4 * sum(self._soft) if keep == Keep.NEEDED else CHANGE_COSTS[keep]
        self._unit = min(*self._soft, self.change_price or LARGEST)

    def record(self) -> Array:
        weights = np.zeros(1, WEIGHTS)
        for key in self.of.keys() & set(WEIGHTS.names or ()):
            weights[key] = self.of[key]
        weights["change"] = CHANGE_COSTS[self._keep]
        weights["fewest_changes"] = self._keep == Keep.NEEDED
        weights["change_price"] = self.change_price
        weights["rehousing_price"] = REHOUSING * self._unit
        weights["least_price"] = self._tuning.least_price * self._unit
        weights["most_price"] = 100 * (sum(self._soft) + self.change_price)
        return weights

    def temperatures(self, keeps_rooms: bool) -> tuple[list[float], list[float]]:
        """Points on the cooling curve: shares of an anneal, and the logarithm of the temperature at each.

        A rule is settled at temperatures near its weight, so each scale of weights gets a stretch, largest first.
        """
        scales: list[list[float]] = []
        for weight in sorted({*self._soft, self.change_price} - {0}):
            if scales and weight <= SAME_SCALE * scales[-1][0]:
                scales[-1].append(weight)
            else:
                scales.append([weight])
        hot, cold = self._tuning.hot, self._tuning.cold
        stretches = [(1.0, hot * max(each[0], each[-1] / 2), cold * each[0]) for each in reversed(scales)]
        if keeps_rooms:
            stretches.append((len(scales) / 4, hot * REHOUSING * self._unit, cold * REHOUSING * self._unit))
        ends = np.cumsum([0, *(length for length, _, _ in stretches)])
        return list(np.repeat(ends / ends[-1], 2)[1:-1]), list(np.log([each[1:] for each in stretches]).ravel())


def _soft_rules_in_use(term: Term) -> list[str]:
    problem = term.problem
    optional = {
        "staff": problem.settings.allow_staff,
        "avoided_course": any(each.avoids for each in problem.professors),
        "no_preferred_course": any(each.prefers for each in problem.professors),
    }
    return [key for key, rule in RULES.items() if not rule.hard and optional.get(key, True)]
