"""Setting up belief propagation, running it and reading off a professor for each class."""

from __future__ import annotations

import numpy as np

from solver.deadline import Deadline
from solver.proofs.relaxation.hint import Hint
from solver.search.drafting.groups import Groups
from solver.search.drafting.teams import team_charges
from solver.search.drafting.units import Units, weight_of
from solver.search.encoding.encoder import Encoding
from solver.search.kernels.beliefs import EDGE, SUMS, Beliefs, propagate
from solver.search.kernels.layout import Array
from solver.search.tuning import Tuning

HEAT = 0.12  # the temperature, in typical weights; every cost here is in units of it
NOISE = 0.7  # the most that is added to a cost to break ties, and so that no two drafts are alike
REINFORCEMENT = 0.9  # in the last round
LEAST_SHARE = 0.01  # that a choice is taken to have in the lower bound's schedule
EDGES_A_CALL = 600_000  # about 20 ms of work between looks at the clock


class Drafter:
    def __init__(self, encoding: Encoding, tuning: Tuning) -> None:
        self._encoding, self._tuning, heat = encoding, tuning, HEAT * encoding.weighting.typical
        self._heat = heat
        self._units = units = Units(encoding, heat)
        self._groups = Groups(encoding, units)
        self._count_weights = weight_of(tuning.crowding * self._groups.crowding_costs(heat))
        choices, owner, _ = encoding.ranking
        unstaffed = choices["professor"] == encoding.staffing.nobody  # Staff is paid the going rate like anyone
        self._costs = choices["floor"] / heat - unstaffed * units.rate * units.loads[owner]

    def draft(
        self, rounds: int, seed: int, hint: Hint | None, deadline: Deadline, parent: Array | None = None
    ) -> Array:
        """A choice for each class. Nothing is promised of it: the anneal that follows mends what it gets wrong."""
        charges = 0 if parent is None else team_charges(self._encoding, parent, self._tuning.heeding, seed)
        beliefs, order = self.beliefs(seed, hint, charges), self._groups.order
        at_once = EDGES_A_CALL // len(order) + 1
        for done in range(0, rounds, at_once):
            if not deadline.passed():
                propagate(beliefs, done, min(done + at_once, rounds), rounds, REINFORCEMENT)
        belief = np.empty(len(order))
        belief[order] = np.nan_to_num(beliefs.edges["prior"] * beliefs.edges["answer"])
        first = self._encoding.classes["choices_from"]
        strongest = belief == np.maximum.reduceat(belief, first)[self._encoding.ranking.owner]
        return np.maximum.reduceat(np.where(strongest, np.arange(len(belief)), 0), first)

    def beliefs(self, seed: int, hint: Hint | None = None, charges: Array | float = 0) -> Beliefs:
        classes, owner, order = self._encoding.classes, self._encoding.ranking.owner, self._groups.order
        costs = self._costs + charges / self._heat + NOISE * np.random.default_rng(seed).random(len(owner))
        if hint:
            costs -= self._tuning.advice * np.log(self._shares(hint) + LEAST_SHARE)
        costs -= np.minimum.reduceat(costs, classes["choices_from"])[owner]
        edges, sums = np.ones(len(owner), EDGE), np.zeros(len(classes), SUMS)
        edges["prior"], edges["klass"] = weight_of(costs)[order], owner[order]
        sums["total"] = sums["top"] = 1
        people, groups, load_weights = self._groups.people, self._groups.groups, self._units.weights
        layers = (people["groups_to"] - people["groups_from"]).max(initial=0)
        professors = self._encoding.tables["professors"][:-1]
        rows = layers + (professors["offers_to"] - professors["offers_from"]).max(initial=0)
        counts, loads = groups["most"].max(initial=0) + 1, load_weights.shape[1]
        work = np.zeros((rows, counts)), np.zeros((layers + 1, loads)), np.zeros(counts + 1), np.zeros(loads)
        return Beliefs(people, groups, self._count_weights, load_weights, edges, sums, *work)

    def _shares(self, hint: Hint) -> Array:
        """How much of each choice the lower bound's fractional schedule has, over all parts of the day."""
        staffing, (choices, owner, _) = self._encoding.staffing, self._encoding.ranking
        width = staffing.nobody + 1
        rows = [
            (c * width + staffing.index.get(name, staffing.nobody), share)
            for c, shares in enumerate(hint.shares)
            for (name, _), share in shares.items()
        ]
        keys, shares = np.array(rows).reshape(-1, 2).T
        distinct, where = np.unique(np.concatenate([owner * width + choices["professor"], keys]), return_inverse=True)
        return np.bincount(where[len(owner) :], shares, len(distinct))[where[: len(owner)]]
