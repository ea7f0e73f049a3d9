"""The term's weights as the search uses them: their scale sets its temperatures and the prices of hard rules."""

from __future__ import annotations

import numpy as np

from solver.options import Keep
from solver.rules.catalog import RULES, Source
from solver.rules.rulebook import Rulebook
from solver.search.kernels.layout import BANNED, WEIGHTS, Array
from solver.search.tuning import Style
from solver.starts import CHANGE_COSTS
from solver.term import Term

LARGE, LARGEST = 2**20, 2**38  # sums of larger weights would not be exact in the kernels' numbers
SAME_SCALE = 4  # weights within this ratio are annealed together
STRETCH = 100  # steps of temperature for each scale
REHOUSING = 0.02  # of the least weight: too little to outweigh any rule
NEXT_IN_RANK = 0.1  # the price of a tie-breaker, beside that of the one before it
SHAPE = 0.001  # of the price of rehousing, for a point of shape: one move may gain dozens


class Weighting:
    """With ``shaping``, the search is among equals: it prices shape and losses, too cold to raise the penalty."""

    def __init__(self, term: Term, keep: Keep, shaping: bool = False) -> None:
        self.shaping = shaping
        stated = Rulebook.of(term).soft_weights()
        self._most = max([*term.weights.values(), *stated])
        self.exact = self._most <= LARGEST
        self.of = {key: self._scaled(weight) for key, weight in term.weights.items()}
        self._keep = keep
        self._soft = [self.of[key] for key in _soft_rules_in_use(term) if self.of[key]]
        self._soft = [*self._soft, *map(self._scaled, stated)] or [1]
        # "Only what is needed" ranks changes first, so one must cost more than a move could plausibly save.
        self.change_price = 4 * sum(self._soft) if keep == Keep.NEEDED else CHANGE_COSTS[keep]
        self.typical = sorted(self._soft)[len(self._soft) // 2]
        self._scales = _scales({*self._soft, self.change_price} - {0})
        self.unit, self.largest = self._scales[0][0], self._scales[-1][1]
        self.rehousing_price = REHOUSING * self.unit
        tie = NEXT_IN_RANK * self.rehousing_price * (keep != Keep.FRESH)
        self.twice_price = self.change_price / 4 if keep == Keep.NEEDED else tie
        self._moving_price = self.change_price + 2 * tie * shaping
        self.shape_price = SHAPE * self.rehousing_price
        self.loss_price = 2 * NEXT_IN_RANK * self.shape_price / self.largest
        self.tidying_price = NEXT_IN_RANK * (self.loss_price * self.unit if shaping else self.rehousing_price)
        self.most_price = 100 * (sum(self._soft) + self.change_price)

    def of_source(self, source: Source) -> int:
        return BANNED if source.hard else self._scaled(source.weight)

    def _scaled(self, weight: int) -> int:
        return weight if self.exact or weight <= LARGE else max(LARGE, weight * LARGEST // self._most)

    def record(self) -> Array:
        weights = np.zeros(1, WEIGHTS)
        for key in self.of.keys() & set(WEIGHTS.names or ()):
            weights[key] = self.of[key]
        for name in ("twice_price", "rehousing_price", "shape_price", "loss_price", "unit", "most_price"):
            weights[name] = getattr(self, name)
        weights["change_price"] = self._moving_price
        weights["change"], weights["fewest_changes"] = CHANGE_COSTS[self._keep], self._keep == Keep.NEEDED
        return weights

    def temperatures(self, style: Style, keeps_rooms: bool) -> Array:
        """A rule settles at temperatures near its weight, so each scale of weights gets a stretch, largest first."""
        if self.shaping:
            hot, cold = style.hot * self.shape_price, style.cold * self.shape_price
            fairness = np.geomspace(cold, NEXT_IN_RANK * self.loss_price * self.unit, STRETCH // 5)
            return np.concatenate([np.geomspace(hot, cold, STRETCH), fairness])
        stretches: list[tuple[float, float, int]] = []
        for low, high in reversed(self._scales):
            first, steps = style.hot * high, STRETCH
            if stretches and first > stretches[-1][1]:  # the last stretch has done this one's hot part
                first, steps = stretches[-1][1], STRETCH // 3
            stretches.append((first, min(style.cold * low, first), steps))
        if keeps_rooms:
            price, steps = self.rehousing_price, sum(steps for _, _, steps in stretches) // 4
            stretches.append((style.hot * price, style.cold * price, steps))
        return np.concatenate([np.geomspace(*stretch) for stretch in stretches])


def _scales(weights: set[int]) -> list[tuple[float, float]]:
    """Runs of weights near each other, least first: the least of each, and one that stands for its largest."""
    runs: list[list[int]] = []
    for weight in sorted(weights):
        if runs and weight <= SAME_SCALE * runs[-1][0]:
            runs[-1].append(weight)
        else:
            runs.append([weight])
    return [(run[0], max(run[0], run[-1] / 2)) for run in runs]


def _soft_rules_in_use(term: Term) -> list[str]:
    problem = term.problem
    optional = {
        "staff": problem.settings.allow_staff,
        "avoided_course": any(each.avoids for each in problem.professors),
        "no_preferred_course": any(each.prefers for each in problem.professors),
    }
    return [key for key, rule in RULES.items() if not rule.hard and optional.get(key, True)]
