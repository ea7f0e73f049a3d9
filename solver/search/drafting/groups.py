"""Each professor's choices, grouped by load, list of times and best part of the day, and the cost of crowding a part.

Without that cost a draft would give someone three long evening classes, when only two fit in a week's evenings.
"""

from __future__ import annotations

from functools import cache

import numpy as np

from solver.search.drafting.units import LARGEST_COST, Units
from solver.search.encoding.arrays import bounds
from solver.search.encoding.encoder import Encoding
from solver.search.kernels.beliefs import GROUP, PERSON
from solver.search.kernels.layout import PARTS, Array
from solver.search.kernels.packing import count_fitting
from solver.search.walker import empty_walk


class Groups:
    """``order`` lists the choices group by group. Staff, and classes with no load, come last and are in none."""

    def __init__(self, encoding: Encoding, units: Units) -> None:
        self._encoding, ranking, nobody = encoding, encoding.ranking, len(units.spans)
        owner, part = ranking.owner, ranking.part_costs.argmin(axis=1)
        kind = np.unique(
            np.array(encoding.timeline.list_of) * (units.loads.max() + 1) + units.loads, return_inverse=True
        )[1]
        person = np.where(units.loads[owner] > 0, ranking.choices["professor"], nobody).astype(np.int64)
        key = (person * len(kind) + kind[owner]) * PARTS + part
        self.order = np.argsort(key, kind="stable")
        sizes = np.unique(key[person < nobody], return_counts=True)[1]

        self.groups = groups = np.zeros(len(sizes), GROUP)
        groups["edges_from"], groups["edges_to"] = bounds(sizes)
        sample = self.order[groups["edges_from"]]
        self._classes, self._parts = owner[sample], part[sample]
        groups["load"] = units.loads[self._classes]
        groups["most"] = np.minimum(sizes, (units.spans[person[sample]] - 1) // groups["load"])
        groups["counts_from"] = bounds(groups["most"] + 1)[0]
        self.people = np.zeros(nobody, PERSON)
        self.people["loads"] = units.spans
        self.people["groups_from"], self.people["groups_to"] = bounds(np.bincount(person[sample], minlength=nobody))

    def crowding_costs(self, heat: float) -> Array:
        """For each count of each group: a class too many is either back to back or in its second-best part."""
        groups, ranked = self.groups, np.sort(self._encoding.ranking.part_costs, axis=1)
        detours = np.minimum((ranked[:, 1] - ranked[:, 0]) / heat, LARGEST_COST)
        sums = np.concatenate([[0], np.cumsum(detours[self.order])])
        first, last = groups["edges_from"], groups["edges_to"]
        group = np.repeat(np.arange(len(groups)), groups["most"] + 1)
        count = np.arange(len(group)) - groups["counts_from"][group]
        detour = ((sums[last] - sums[first]) / (last - first))[group]
        trio = np.minimum(self._encoding.weighting.of["S6"] / heat, detour)
        apart, at_all = self._fitting()[group].T
        return (np.clip(count, apart, at_all) - apart) * trio + np.maximum(count - at_all, 0) * detour

    def _fitting(self) -> Array:
        walk, list_of = empty_walk(self._encoding), self._encoding.timeline.list_of
        example = {row: c for c, row in enumerate(list_of)}
        fitting = cache(lambda row, part: count_fitting(walk, example[row], part))
        rows = zip(self._classes.tolist(), self._parts.tolist(), self.groups["most"].tolist(), strict=True)
        counts = [
            fitting(list_of[c], part) if most > 1 and part < PARTS - 1 else (most, most) for c, part, most in rows
        ]
        return np.array(counts).reshape(-1, 2)
