"""How many classes must meet at once, however they are spread over their times.

Put a toll on each moment. A class pays at least the tolls of its cheapest time, and if no more than N classes meet at
once, all together pay at most N times the sum of the tolls. Any tolls give a proof; high ones belong on busy moments.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence

from solver.proofs.sets import bits, largest, union

ROUNDS = 120
HIGHEST_TOLL = 1000
LIFT = 1.5  # how fast tolls follow the crowds
DRIFT = 0.7  # how fast classes follow the tolls
FLOOR = 1e-4  # from which a toll can still recover


class Tolls:
    """In whole numbers, so that the proof is exact."""

    def __init__(self, tolls: Mapping[int, int]) -> None:
        self._tolls = tolls  # by moment: the set of times that meet then
        self._least: dict[int, int] = {}

    def least(self, times: int) -> int:
        if times not in self._least:
            paid = (sum(toll for moment, toll in self._tolls.items() if moment >> time & 1) for time in bits(times))
            self._least[times] = min(paid)
        return self._least[times]

    def peak(self, times: Iterable[int]) -> int:
        """The fewest that can be the most at once, for classes with these sets of times."""
        return -(-sum(map(self.least, times)) // sum(self._tolls.values()))


def find_tolls(moments: Sequence[int], classes: Mapping[int, int], at_once: int) -> Tolls | None:
    """The best tolls found for so many classes with each set of times, or None if ``at_once`` is plainly enough.

    Classes drift in fractions toward their cheaper times, while the tolls follow the crowds. Classes
    also shun the crowds themselves, which keeps the two from circling.
    """
    used = union(classes)
    moments = largest(moment & used for moment in moments)
    members = [list(bits(moment)) for moment in moments]
    passed = {time: [n for n, moment in enumerate(moments) if moment >> time & 1] for time in bits(used)}
    shares = {times: dict.fromkeys(bits(times), count / times.bit_count()) for times, count in classes.items()}
    tolls, best, best_tolls = [1.0] * len(moments), 0.0, [1.0] * len(moments)
    for _ in range(ROUNDS):
        meeting = dict.fromkeys(passed, 0.0)
        for spread in shares.values():
            for time, share in spread.items():
                meeting[time] += share
        crowds = [sum(map(meeting.__getitem__, times)) for times in members]
        if (peak := max(crowds)) <= at_once:
            return None
        tolls = [toll * math.exp(LIFT * (crowd / peak - 1)) for toll, crowd in zip(tolls, crowds, strict=True)]
        highest = max(tolls)
        tolls = [max(toll / highest, FLOOR) for toll in tolls]
        felt = [toll * math.exp(crowd / peak - 1) for toll, crowd in zip(tolls, crowds, strict=True)]
        prices = {time: sum(map(tolls.__getitem__, each)) for time, each in passed.items()}
        paid = sum(classes[times] * min(map(prices.__getitem__, spread)) for times, spread in shares.items())
        if paid / sum(tolls) > best:
            best, best_tolls = paid / sum(tolls), tolls
        prices = {time: sum(map(felt.__getitem__, each)) for time, each in passed.items()}
        shares = {times: _drifted(spread, prices) for times, spread in shares.items()}
    return Tolls({moment: round(toll * HIGHEST_TOLL) for moment, toll in zip(moments, best_tolls, strict=True)})


def _drifted(spread: Mapping[int, float], prices: Mapping[int, float]) -> dict[int, float]:
    moved = {time: share * prices[time] ** -DRIFT + 1e-9 for time, share in spread.items()}
    scale = sum(spread.values()) / sum(moved.values())
    return {time: share * scale for time, share in moved.items()}
