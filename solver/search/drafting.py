"""Drafting a professor for every class at once, so that loads come out right where no short chain would get them."""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np

from solver.deadline import Deadline
from solver.proofs.relaxation.hint import Hint
from solver.search.encoding import Encoding
from solver.search.kernels.beliefs import EDGE, GROUP, PERSON, SUMS, Beliefs, propagate
from solver.search.kernels.layout import PARTS, Array
from solver.search.kernels.packing import count_fitting
from solver.search.walker import empty_walk

MOST_UNITS = 128  # in the largest load; finer loads are rounded, which only blurs the draft
LARGEST_EXPONENT = 100
EDGES_A_CALL = 600_000  # about 20 ms of work between looks at the clock


class Drafter:
    """Costs here are in units of the temperature, so a weight is ``exp(-cost)``."""

    def __init__(self, encoding: Encoding) -> None:
        self._encoding, self._tuning = encoding, encoding.tuning
        self._heat = encoding.tuning.draft_heat * encoding.weighting.typical
        classes, choices, people = (encoding.tables[name] for name in ("classes", "choices", "professors"))
        self._owner = np.repeat(np.arange(len(classes)), classes["choices_to"] - classes["choices_from"])
        offered = np.bincount(choices["professor"], classes["load"][self._owner], len(people))
        reach = np.clip(people["most"], 0, offered)[:-1]
        self._unit = max(np.gcd.reduce(classes["load"], initial=0), reach.max(initial=0) / MOST_UNITS, 1)
        self._loads = np.minimum(np.rint(classes["load"] / self._unit), 2 * MOST_UNITS).astype(int)
        self._people = np.zeros(len(reach), PERSON)
        self._people["loads"] = reach / self._unit + 2
        self._group_edges()
        self._weigh_loads()
        self._hinted: tuple[Hint | None, Any] = None, 0

    def beliefs(self, rng: np.random.Generator, hint: Hint | None = None) -> Beliefs:
        costs = self._costs + self._tuning.draft_noise * rng.random(len(self._costs)) + self._advice(hint)
        costs -= np.minimum.reduceat(costs, self._encoding.classes["choices_from"])[self._owner]
        edges, sums = np.ones(len(costs), EDGE), np.zeros(len(self._loads), SUMS)
        edges["prior"], edges["klass"] = _weight(costs)[self._order], self._owner[self._order]
        sums["total"] = sums["top"] = 1
        groups, most, loads = self._groups, self._groups["most"].max(initial=0), self._load_weights.shape[1]
        layers = (self._people["groups_to"] - self._people["groups_from"]).max(initial=0)
        rows = layers + np.bincount(self._encoding.tables["choices"]["professor"], minlength=1)[
            : len(self._people)
        ].max(initial=0)
        work = np.zeros((rows, most + 1)), np.zeros((layers + 1, loads)), np.zeros(most + 2), np.zeros(loads)
        return Beliefs(self._people, groups, self._count_weights, self._load_weights, edges, sums, *work)

    def draft(self, rounds: int, seed: int, hint: Hint | None, deadline: Deadline) -> Array:
        """A choice for each class."""
        beliefs = self.beliefs(np.random.default_rng(seed), hint)
        at_once = EDGES_A_CALL // len(self._order) + 1
        for done in range(0, rounds, at_once):
            if not deadline.passed():
                propagate(beliefs, done, min(done + at_once, rounds), rounds, self._tuning.reinforcement)
        belief = np.empty(len(self._order))
        belief[self._order] = beliefs.edges["prior"] * beliefs.edges["answer"]
        first = self._encoding.classes["choices_from"]
        strongest = belief == np.maximum.reduceat(belief, first)[self._owner]
        return np.maximum.reduceat(np.where(strongest, np.arange(len(belief)), -1), first)

    def _advice(self, hint: Hint | None) -> Any:
        """What the lower bound's fractional schedule adds to the cost of each choice."""
        if hint is not self._hinted[0] and hint is not None:
            staffing, choices = self._encoding.staffing, self._encoding.tables["choices"]
            rows = [
                (c * (staffing.nobody + 1) + staffing.index.get(name, staffing.nobody), share)
                for c, shares in enumerate(hint.shares)
                for (name, _), share in shares.items()
            ]
            keys = self._owner * (staffing.nobody + 1) + choices["professor"]
            given, shares = np.array(rows).reshape(-1, 2).T
            distinct, where = np.unique(np.concatenate([keys, given]), return_inverse=True)
            totals = np.bincount(where[len(keys) :], shares, len(distinct))[where[: len(keys)]]
            self._hinted = hint, -self._tuning.advice * np.log(totals + 0.01)
        return self._hinted[1] if hint else 0

    def _group_edges(self) -> None:
        """Group each professor's choices by load, list of times and best part of the day, and price crowding a part."""
        encoding, owner = self._encoding, self._owner
        tables, professor = encoding.tables, encoding.tables["choices"]["professor"]
        costs = encoding.part_costs[:, :PARTS]
        part, ranked = costs.argmin(axis=1), np.sort(costs, axis=1)
        detour = np.minimum((ranked[:, 1] - ranked[:, 0]) / self._heat, LARGEST_EXPONENT)
        lists = np.array(encoding.timeline.list_of, int)
        kind = np.unique(lists * (2 * MOST_UNITS + 1) + self._loads, return_inverse=True)[1]
        # Staff, and classes with no load, come last and belong to no group.
        person = np.where(self._loads[owner] > 0, professor, len(self._people))
        key = (person.astype(int) * len(kind) + kind[owner]) * PARTS + part
        self._order = order = np.argsort(key, kind="stable")
        _, first, sizes = np.unique(
            key[order][: (person < len(self._people)).sum()], return_index=True, return_counts=True
        )
        sample = order[first]
        self._groups = groups = np.zeros(len(first), GROUP)
        groups["edges_from"], groups["edges_to"], groups["load"] = first, first + sizes, self._loads[owner[sample]]
        groups["most"] = np.minimum(sizes, (self._people["loads"][person[sample]] - 1) // groups["load"])
        groups["counts_from"] = np.cumsum(groups["most"] + 1) - groups["most"] - 1
        for field, side in (("groups_from", "left"), ("groups_to", "right")):
            self._people[field] = np.searchsorted(person[sample], np.arange(len(self._people)), side)

        walk, member = empty_walk(encoding), dict(zip(lists.tolist(), range(len(lists)), strict=True))
        fitting = cache(lambda row, part: count_fitting(walk, member[row], part))
        needs = zip(lists[owner[sample]].tolist(), part[sample].tolist(), groups["most"].tolist(), strict=True)
        fit = np.array(
            [fitting(row, part) if most > 1 and part < PARTS - 1 else (most, most) for row, part, most in needs]
        )
        group = np.repeat(np.arange(len(groups)), groups["most"] + 1)
        count = np.arange(len(group)) - groups["counts_from"][group]
        apart, at_all = fit.reshape(-1, 2)[group].T
        sums = np.concatenate([[0], np.cumsum(detour[order])])
        spill = ((sums[first + sizes] - sums[first]) / sizes)[group]
        trio = np.minimum(tables["weights"]["S6"] / self._heat, spill)
        cost = (np.clip(count, apart, at_all) - apart) * trio + np.maximum(count - at_all, 0) * spill
        self._count_weights = _weight(self._tuning.crowding * cost)

    def _weigh_loads(self) -> None:
        encoding, units = self._encoding, np.arange(self._people["loads"].max(initial=1))
        people, choices, weights = (
            encoding.tables["professors"][:-1],
            encoding.tables["choices"],
            encoding.tables["weights"][0],
        )

        def beyond(least: str, most: str) -> Array:
            low, high = (people[limit][:, None] / self._unit for limit in (least, most))
            return np.maximum(
                np.maximum(low - units, units - high)
                - 0.49 * (self._unit > np.gcd.reduce(encoding.classes["load"], initial=0)),
                0,
            )

        excess = beyond("least", "most")
        hard = (6 * encoding.weighting.typical + weights["change_price"]) * (
            1 + excess * self._unit * weights["per_load"]
        )
        costs = ((beyond("ideal_least", "ideal_most") > 0) * weights["S1"] + (excess > 0) * hard) / self._heat
        costs[units >= self._people["loads"][:, None]] = np.inf
        # Paying everyone one rate for a unit of load changes no ranking, since the total is fixed. But beliefs are
        # slow to find the rate at which professors would take just what there is, so it is found for them.
        low, high = -float(LARGEST_EXPONENT), float(LARGEST_EXPONENT)
        for _ in range(20):
            rate = (low + high) / 2
            net = costs - rate * units
            self._load_weights = np.exp(net.min(axis=1, keepdims=True) - net)
            taken = (self._load_weights @ units / self._load_weights.sum(axis=1)).sum()
            low, high = (low, rate) if taken > self._loads.sum() else (rate, high)
        unstaffed = choices["professor"] == len(people)
        self._costs = choices["floor"] / self._heat - unstaffed * rate * self._loads[self._owner]


def _weight(costs: Array) -> Array:
    return np.exp(-np.minimum(costs, LARGEST_EXPONENT))
