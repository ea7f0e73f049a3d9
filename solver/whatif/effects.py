"""What a move changes, net: a rule that is broken as often after it as before is neither added nor removed."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from solver.rules.catalog import Violation


@dataclass(frozen=True)
class Effect:
    """The ``count`` of each violation is how much of it comes or goes."""

    added: tuple[Violation, ...]
    removed: tuple[Violation, ...]
    eased: tuple[Violation, ...] = ()  # those of ``removed`` whose week or total is still broken, though less

    @cached_property
    def cost(self) -> int:
        """The change in penalty."""
        return sum(each.points for each in self.added) - sum(each.points for each in self.removed)

    @cached_property
    def hard(self) -> int:
        """The change in the count of hard violations."""
        return sum(each.count for each in self.broken) - sum(each.count for each in self.mended)

    @property
    def broken(self) -> list[Violation]:
        return [each for each in self.added if each.hard]

    @property
    def mended(self) -> list[Violation]:
        return [each for each in self.removed if each.hard]

    @cached_property
    def rank(self) -> tuple[int, int, int]:
        """Least is best."""
        return self.hard, len(self.broken), self.cost


def surplus(
    ours: Sequence[Violation], theirs: Sequence[Violation], matter: Callable[[Violation], Hashable]
) -> Iterator[Violation]:
    """What ``ours`` has beyond ``theirs``, matter by matter. Within one, it is put down to the days that differ."""
    left: dict[Hashable, int] = defaultdict(int)
    had: Counter[str] = Counter()
    for each in ours:
        left[matter(each)] += each.count
    for each in theirs:
        left[matter(each)] -= each.count
        had[each.detail] += each.count
    for each in sorted(ours, key=lambda each: had[each.detail] - each.count):
        if (count := min(each.count, left[matter(each)])) > 0:
            left[matter(each)] -= count
            yield each if count == each.count else replace(each, count=count)
