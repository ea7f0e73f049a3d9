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


Changes = tuple[list[Violation], list[Violation], list[Violation]]  # the fields of an ``Effect``


def net_changes(
    before: Sequence[Violation], after: Sequence[Violation], matter: Callable[[Violation], Hashable]
) -> Changes:
    """Violations with the same ``matter`` are set against each other."""
    sides: dict[Hashable, tuple[list[Violation], list[Violation]]] = defaultdict(lambda: ([], []))
    for side, violations in enumerate((before, after)):
        for each in violations:
            sides[matter(each)][side].append(each)
    added, removed, eased = [], [], []
    for was, now in sides.values():
        if not (was and now):
            added += now
            removed += was
        elif was != now:
            added += _surplus(now, was)
            removed += (less := list(_surplus(was, now)))
            eased += less
    return added, removed, eased


def _surplus(ours: Sequence[Violation], theirs: Sequence[Violation]) -> Iterator[Violation]:
    """What ``ours`` counts beyond ``theirs``, put down to the days that differ most."""
    left = sum(each.count for each in ours) - sum(each.count for each in theirs)
    if left <= 0:
        return
    had = Counter({each.detail: each.count for each in theirs})
    for each in sorted(ours, key=lambda each: (each in theirs, had[each.detail] - each.count)):
        if count := min(each.count, left):
            left -= count
            yield each if count == each.count else replace(each, count=count)
