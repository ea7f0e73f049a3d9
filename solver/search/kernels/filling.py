"""Filling an empty walk from genes that may have gaps."""

from __future__ import annotations

import math

from solver.native.compiler import entry, kernel
from solver.native.reference import refer_to
from solver.search.kernels.bits import uniform
from solver.search.kernels.booking import copy_tally, place
from solver.search.kernels.caps import find_peak
from solver.search.kernels.charging import charge
from solver.search.kernels.fairness import count_all_losses
from solver.search.kernels.layout import BANNED, BEST, NONE, NOW, Walk
from solver.search.kernels.loads import charge_load, load_cost, tally_load
from solver.search.kernels.rooms import find_near, find_room, is_vacant
from solver.search.kernels.timing import best_time, is_open
from solver.search.kernels.weeks import relief, week_cost


@kernel
def _cheapest_choice(s: Walk, c: int) -> int:
    best, least = NONE, math.inf
    for choice in range(s.classes[c].choices_from, s.classes[c].choices_to):
        chosen = s.choices[choice]
        cost = chosen.floor + uniform(s) * s.weights[0].unit / 10
        cost += load_cost(s, chosen.professor, s.classes[c].load, chosen.preferred) - load_cost(
            s, chosen.professor, 0, 0
        )
        if cost < least:
            best, least = choice, cost
    return best


@kernel
def _enter(s: Walk, c: int) -> None:
    """Put the class where ``best`` has it, and choose greedily whatever that leaves open."""
    wanted = s.best[c]
    choice = wanted.choice if wanted.choice != NONE else _cheapest_choice(s, c)
    s.genes[c].choice = choice
    charge_load(s, c, choice, 1)
    find_near(s, c, choice)
    time = wanted.time if is_open(s, c, choice, wanted.time) else best_time(s, c, math.inf, relief(s, c, choice))
    place(s, c, time, wanted.room if is_vacant(s, c, choice, time, wanted.room) else find_room(s, c, choice, time)[0])
    s.best[c] = s.genes[c]


@entry
def fill(walk: Walk) -> None:
    """Fill an emptied walk from ``best``, in the order given in ``unsaved``, which has other departments' first."""
    s = refer_to(walk)
    outside = s.weights[0].outside
    for i in range(outside):
        _enter(s, s.unsaved[i])
    # What those do among themselves is not ours to count.
    s.tallies[NOW].faults, s.tallies[NOW].penalty, s.tallies[NOW].shaping = s.weights[0].doomed, 0, 0
    for p in range(len(s.professors)):
        tally_load(s, p, 1)
    for w in range(len(s.weeks)):
        week_cost(s, w)
        s.tallies[NOW].faults += s.diaries[w].faults
        charge(s, s.weeks[w].shapes, s.diaries[w].penalty)
    for cap in range(len(s.caps)):
        find_peak(s, cap)
        charge(s, s.caps[cap].shapes, s.peaks[cap].height * (s.caps[cap].weight != BANNED) * s.caps[cap].weight)
    for i in range(outside, len(s.classes)):
        _enter(s, s.unsaved[i])
    for w in range(len(s.weeks)):
        week_cost(s, w)  # so that its diary can be read
    count_all_losses(s)
    copy_tally(s, NOW, BEST)
