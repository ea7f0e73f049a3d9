"""What a draft is told of rules on which classes one professor teaches together, since it can't see them itself."""

from __future__ import annotations

import numpy as np

from solver.search.encoding.encoder import Encoding
from solver.search.kernels.appraising import appraise
from solver.search.kernels.layout import SAME_PROFESSOR, Array, Walk
from solver.search.walker import Walker

GATHERING = 0.7  # the share of drafts that gather one group of classes under one professor


def team_charges(encoding: Encoding, parent: Array, heeding: float, seed: int) -> Array:
    """For each choice, the share ``heeding`` of what those rules would charge for it beside the parent's choices."""
    charges = np.zeros(len(encoding.ranking.choices))
    if encoding.has_team_rules:
        walk, rng = Walker(encoding, parent, seed).walk, np.random.default_rng(seed)
        appraise(walk, charges)
        charges *= heeding
        if rng.random() < GATHERING:
            _gather(encoding, walk, charges, rng)
    return charges


def _gather(encoding: Encoding, walk: Walk, charges: Array, rng: np.random.Generator) -> None:
    """Classes that should share a professor and don't would only trade places. Steer some to one who can take all."""
    (choices, owner, _), ties, largest = encoding.ranking, walk.ties, encoding.weighting.largest
    who = choices["professor"][walk.genes["choice"]]
    tied = np.repeat(np.arange(len(who)), walk.classes["ties_to"] - walk.classes["ties_from"])
    shared = ties["relation"] == SAME_PROFESSOR
    if not len(split := tied[shared & (who[tied] != who[ties["other"]])]):
        return
    first = rng.choice(split)
    members = np.unique([first, *ties["other"][shared & (tied == first)]])
    group = np.isin(owner, members)
    people, where, offers = np.unique(choices["professor"][group], return_inverse=True, return_counts=True)
    unfit = (walk.classes["load"][members].sum() > walk.professors["ideal_most"][people]) + len(members) - offers
    costs = np.bincount(where, choices["floor"][group]) + (2 * unfit + rng.random(len(people))) * largest
    charges[group] = (where != costs.argmin()) * largest
