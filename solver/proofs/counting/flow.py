"""Groups that want more than they can reach, found by maximum flow."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import Generic, TypeVar

from solver.deadline import Deadline

Taker = TypeVar("Taker", bound=Hashable)
Giver = TypeVar("Giver", bound=Hashable)


class Flow(Generic[Taker, Giver]):
    """Takers draw on the givers that they reach, each of which has only so much."""

    def __init__(self, reach: Mapping[Taker, Sequence[Giver]], stock: Mapping[Giver, int]) -> None:
        self._reach, self._left = reach, dict(stock)
        self._drawn: dict[Giver, dict[Taker, int]] = defaultdict(dict)
        self._spent: set[Giver] = set()  # by groups that are already known to be short

    def shortages(self, wants: Mapping[Taker, int], deadline: Deadline) -> Iterator[tuple[list[Taker], list[Giver]]]:
        """Groups of takers, no two with a giver in common, that want more than all their givers have.

        The takers with the fewest givers draw first, so that a small group isn't lost inside a large one.
        """
        for taker in sorted(wants, key=lambda each: len(self._reach[each])):
            deadline.check()
            wanted = wants[taker]
            while wanted:
                came_by, asked_by, giver = self._search(taker)
                if giver is None:
                    if all(self._spent.isdisjoint(self._reach[each]) for each in came_by):
                        yield list(came_by), list(asked_by)
                    self._spent.update(asked_by)
                    break
                wanted -= self._shift(came_by, asked_by, giver, wanted)

    def _search(self, first: Taker) -> tuple[dict[Taker, Giver | None], dict[Giver, Taker], Giver | None]:
        """Breadth first to a giver with something left, through takers who could draw elsewhere."""
        came_by: dict[Taker, Giver | None] = {first: None}
        asked_by: dict[Giver, Taker] = {}
        queue = [first]
        for taker in queue:
            fresh = [each for each in self._reach[taker] if each not in asked_by and each not in self._spent]
            asked_by.update(dict.fromkeys(fresh, taker))
            if fresh and self._left[richest := max(fresh, key=self._left.__getitem__)]:
                return came_by, asked_by, richest
            for giver in fresh:
                for other, amount in self._drawn[giver].items():
                    if amount and other not in came_by:
                        came_by[other] = giver
                        queue.append(other)
        return came_by, asked_by, None

    def _shift(self, came_by: dict[Taker, Giver | None], asked_by: dict[Giver, Taker], last: Giver, most: int) -> int:
        steps = [(last, asked_by[last], 1)]
        while (giver := came_by[taker := steps[-1][1]]) is not None:
            steps += [(giver, taker, -1), (giver, asked_by[giver], 1)]
        amount = min(most, self._left[last], *(self._drawn[each][who] for each, who, sign in steps if sign < 0))
        for each, who, sign in steps:
            self._drawn[each][who] = self._drawn[each].get(who, 0) + sign * amount
        self._left[last] -= amount
        return amount
