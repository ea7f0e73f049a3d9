"""Loads as small whole numbers, and what each total costs each professor. Costs are in units of the temperature."""

from __future__ import annotations

import numpy as np

from solver.search.encoding.encoder import Encoding
from solver.search.kernels.layout import Array

MOST_UNITS = 128  # in the largest total; finer loads are rounded, which only blurs the draft
FAULT = 6  # typical weights, for a load beyond the tolerance
LARGEST_COST = 100.0


def weight_of(costs: Array) -> Array:
    return np.exp(-np.minimum(costs, LARGEST_COST))


class Units:
    """``loads`` has each class's. Professor ``p`` is offered totals below ``spans[p]``, at ``weights[p, total]``."""

    def __init__(self, encoding: Encoding, heat: float) -> None:
        loads, ranking, self._people = encoding.classes["load"], encoding.ranking, encoding.tables["professors"][:-1]
        offered = np.bincount(ranking.choices["professor"], loads[ranking.owner], len(self._people) + 1)[:-1]
        reach, exact = np.clip(self._people["most"], 0, offered), max(np.gcd.reduce(loads), 1)
        self._size = max(exact, reach.max(initial=0) / MOST_UNITS)
        self._rounding = 0.5 if self._size > exact else 0
        self.loads = np.minimum(np.rint(loads / self._size), 2 * MOST_UNITS).astype(int)
        self.spans = (reach / self._size).astype(int) + 2
        self._totals = np.arange(self.spans.max(initial=1))
        self.rate, self.weights = self._clear_market(self._costs(encoding) / heat)

    def _beyond(self, least: str, most: str) -> Array:
        low, high = (self._people[limit][:, None] / self._size for limit in (least, most))
        return np.maximum(np.maximum(low - self._totals, self._totals - high) - self._rounding, 0)

    def _costs(self, encoding: Encoding) -> Array:
        weighting, excess = encoding.weighting, self._beyond("least", "most")
        classes_off = excess * self._size * encoding.tables["weights"]["per_load"]
        costs = (excess > 0) * (FAULT * weighting.typical + weighting.change_price) * (1 + classes_off)
        costs += (self._beyond("ideal_least", "ideal_most") > 0) * weighting.of["S1"]
        return np.where(self._totals < self.spans[:, None], costs, np.inf)

    def _clear_market(self, costs: Array) -> tuple[float, Array]:
        """The pay for a unit of load at which professors would take just what there is, and their weights then.

        The total load is fixed, so paying all at one rate favours no schedule. Beliefs would be slow to find it.
        """
        low, high = -LARGEST_COST, LARGEST_COST
        for _ in range(20):
            rate = (low + high) / 2
            net = costs - rate * self._totals
            weights = np.exp(net.min(axis=1, keepdims=True) - net)
            taken = (weights @ self._totals / weights.sum(axis=1)).sum()
            low, high = (low, rate) if taken > self.loads.sum() else (rate, high)
        return rate, weights
