"""Every week shape open to a professor, as the paths of a small graph.

A shape says how many classes of each group fall in each part of the day. The graph has a layer of arcs for each group.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from solver.proofs.loads import Limits
from solver.proofs.weeks import Weeks

CLOSED = -1


class Group(NamedTuple):
    """Classes that are alike to one professor, who takes at most ``most`` of them, or just that many if ``forced``.

    ``entries`` has an entry of ``Weeks`` for each part of the day. Without any, the group's times are not looked at.
    """

    load: int
    forced: bool
    preferred: bool
    entries: tuple[int, ...]
    most: int

    @property
    def lanes(self) -> list[int]:
        """The most classes in each part. A group without entries counts them all in the first."""
        return [0 if entry == CLOSED else self.most for entry in self.entries] or [self.most, 0, 0]

    @property
    def cells(self) -> int:
        return math.prod(lane + 1 for lane in self.lanes)

    def counts(self) -> Iterator[tuple[int, int, tuple[int, ...]]]:
        """For each way to spread classes over the day: its cell in the group's table, its total and its entries."""
        lanes = self.lanes
        for cell, (evening, afternoon, morning) in enumerate(product(*(range(lane + 1) for lane in lanes[::-1]))):
            total = morning + afternoon + evening
            if total == self.most or (total < self.most and not self.forced):
                spread = zip(self.entries, (morning, afternoon, evening), strict=False)
                yield cell, total, tuple(entry for entry, count in spread for _ in range(count))


class Shapes(NamedTuple):
    """Paths start at node 0. Arcs are (tail, head, cell), in layers; ends are (node, cost of the shape)."""

    arcs: list[tuple[int, int, int]]
    ends: list[tuple[int, float]]


class Person(NamedTuple):
    """All that the shapes depend on, so that professors who are alike share them."""

    groups: tuple[Group, ...]
    limits: Limits
    off_target_cost: int
    unpreferred_cost: int
    pinned_cost: int = 0  # of the week that pins make, where no group's times are looked at


def list_shapes(person: Person, weeks: Weeks, most_arcs: float) -> Shapes | None:
    """None if the graph would have more than ``most_arcs``."""
    lowest, highest = person.limits.lowest, person.limits.highest
    layer: dict[tuple[int, bool, tuple[int, ...]], int] = {(0, False, ()): 0}
    arcs: list[tuple[int, int, int]] = []
    nodes, first_cell = 1, 0
    to_come = sum(group.load * group.most for group in person.groups)
    for group in person.groups:
        if group.cells > most_arcs:
            return None
        to_come -= group.load * group.most
        counts, following = list(group.counts()), {}  # type: ignore[var-annotated]
        for (load, pleased, week), tail in layer.items():
            for cell, total, entries in counts:
                if lowest - to_come <= (more := load + total * group.load) <= highest:
                    state = more, pleased or (group.preferred and total > 0), tuple(sorted(week + entries))
                    arcs.append((tail, following.setdefault(state, nodes + len(following)), first_cell + cell))
            if len(arcs) > most_arcs:
                return None
        layer, nodes, first_cell = following, nodes + len(following), first_cell + group.cells
    ends = [
        (node, cost + person.off_target_cost * person.limits.off_target(load) + person.unpreferred_cost * (not pleased))
        for (load, pleased, week), node in layer.items()
        if person.limits.allows(load) and (cost := weeks.cost(week) + person.pinned_cost) < math.inf
    ]
    return _trimmed(arcs, ends)


def _trimmed(arcs: list[tuple[int, int, int]], ends: list[tuple[int, float]]) -> Shapes:
    """Without the arcs that lead to no end."""
    alive, kept = {node for node, _ in ends}, []
    for arc in reversed(arcs):
        if arc[1] in alive:
            alive.add(arc[0])
            kept.append(arc)
    return Shapes(kept[::-1], ends)
