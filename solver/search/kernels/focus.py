"""Which class a move starts from: more often one that costs more than it might, and most often one with a fault."""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.bits import below, uniform
from solver.search.kernels.layout import Walk
from solver.search.kernels.loads import excess_load, load_cost
from solver.search.kernels.members import profiles_of
from solver.search.kernels.weeks import week_cost

FAULT_FOCUS = 10  # how many times likelier than others a class with a fault is to start a move
LARGE_TERM = 600  # classes. Beyond that the odds grow, or a few faults would be lost among them


@kernel
def list_troubled(s: Walk) -> None:
    """Those with faults come first. It goes by each class's cost when last looked at, and so is quick."""
    counters = s.counters[0]
    counters.faulty = counters.troubled = 0
    for i in range(len(s.movable)):
        c = s.movable[i]
        standing, choice = s.standings[c], s.genes[c].choice
        p = s.choices[choice].professor
        faulty = standing.broken or excess_load(s, p, s.workloads[p].load) > 0
        wanting = standing.cost + load_cost(s, p, 0, 0) > standing.floor
        for profile in profiles_of(s, c, choice):  # taking a class out may not be what mends its week
            for n in range(s.profiles[profile].weeks_from, s.profiles[profile].weeks_to):
                wanting |= week_cost(s, s.week_lists[n]) > 0
                faulty |= s.diaries[s.week_lists[n]].faults > 0
        if faulty or wanting:
            s.troubled[counters.troubled] = c
            if faulty:
                s.troubled[counters.troubled], s.troubled[counters.faulty] = s.troubled[counters.faulty], c
                counters.faulty += 1
            counters.troubled += 1


@kernel
def pick_class(s: Walk) -> tuple[int, bool]:
    """Also whether it was picked for its trouble."""
    counters, share, draw = s.counters[0], s.style[0].focus_share, uniform(s)
    if draw < min(share, FAULT_FOCUS * counters.faulty / min(len(s.movable), LARGE_TERM)):
        return s.troubled[below(s, counters.faulty)], True
    if draw > 1 - share and counters.troubled:
        return s.troubled[below(s, counters.troubled)], True
    return s.movable[below(s, len(s.movable))], False
