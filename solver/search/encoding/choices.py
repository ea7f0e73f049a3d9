"""Putting each class's choices of professor in order of the least that they can cost."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from solver.search.encoding.arrays import bounds, unpack
from solver.search.encoding.staffing import Staffing
from solver.search.kernels.layout import GONE, NONE, OFFER, PARTS, Array

CELLS_AT_ONCE = 2_000_000  # choices times times


class Ranking(NamedTuple):
    choices: Array
    owner: Array  # the class of each choice
    part_costs: Array  # [choice, part of the day], infinite where it has no time


def rank_choices(
    staffing: Staffing, tables: Mapping[str, Array], classes: Array, wanted: Array, change_price: int
) -> Ranking:
    """``wanted`` is the start's professor for each class. Also sets each class's slice and its home choice.

    A professor who is never available for a class is dropped, unless all are like that.
    """
    choices, owner, professor = staffing.choices, staffing.owner, staffing.choices["professor"]
    in_part, profiles = tables["in_part"], tables["profiles"]
    allowed, available = tables["allowed"], profiles["available"][choices["profile"]]
    open_parts = np.zeros((PARTS, len(choices)), bool)
    for word in range(in_part.shape[1]):
        open_parts |= (allowed[owner, word] & tables["time_sets"][available, word] & in_part[:, word, None]) != 0
    classes["heeds_professor"] = np.bincount(owner, open_parts.any(axis=0), len(classes)) > 0
    open_parts |= ~classes["heeds_professor"][owner]
    costs = np.where(open_parts.T, classes["part_cost"][owner] + staffing.professors["part_cost"][professor], np.inf)
    _add_time_costs(costs, tables, classes, choices, owner)

    at_home = wanted[owner] == professor
    moved = ((wanted != NONE)[owner] & ~at_home) | (classes["home_time"] == GONE)[owner]
    choices["floor"] = choices["cost"] + costs.min(axis=1) + moved * change_price
    kept = np.flatnonzero(open_parts.any(axis=0))
    order = kept[np.lexsort((choices["floor"][kept], owner[kept]))]
    classes["choices_from"], classes["choices_to"] = bounds(np.bincount(owner[order], minlength=len(classes)))
    classes["home_choice"] = np.where(wanted == NONE, NONE, GONE)
    classes["home_choice"][owner[order][at_home[order]]] = np.flatnonzero(at_home[order])
    return Ranking(choices[order], owner[order], costs[order])


def _add_time_costs(costs: Array, tables: Mapping[str, Array], classes: Array, choices: Array, owner: Array) -> None:
    """Add to each part of the day the least that placement rules charge at a time open in it."""
    profiles, time_costs, part = tables["profiles"], tables["time_costs"], tables["times"]["part"]
    mine, theirs = profiles["costs"][classes["profile"]][owner], profiles["costs"][choices["profile"]]
    charged, step = np.flatnonzero(mine | theirs), CELLS_AT_ONCE // len(part) + 1
    for some in (charged[first : first + step] for first in range(0, len(charged), step)):
        available = tables["time_sets"][profiles["available"][choices["profile"][some]]]
        available[~classes["heeds_professor"][owner[some]]] = -1
        is_open = unpack(tables["allowed"][owner[some]] & available, len(part))
        charges = np.where(is_open, time_costs[mine[some]] + time_costs[theirs[some]], np.inf)
        for each in range(PARTS):
            costs[some, each] += charges[:, part == each].min(axis=1, initial=np.inf)


def list_offers(ranking: Ranking, classes: Array, professors: Array) -> Array:
    """The same choices by professor. Also sets each professor's slice."""
    choices, offers = ranking.choices, np.zeros(len(ranking.choices), OFFER)
    offers["choice"], offers["klass"] = np.arange(len(choices)), ranking.owner
    offers["regret"] = choices["floor"] - choices["floor"][classes["choices_from"]][ranking.owner]
    counts = np.bincount(choices["professor"], minlength=len(professors))
    professors["offers_from"], professors["offers_to"] = bounds(counts)
    return offers[np.lexsort((offers["regret"], choices["professor"]))]
