"""The prices of hard rules. Each class and professor has its own, which rises while it breaks a rule.

So the search can pass through invalid schedules where that is cheap, and is still driven out of them everywhere.
"""

from __future__ import annotations

from solver.search.kernels.booking import attach, copy_tally, detach
from solver.search.kernels.compiler import kernel
from solver.search.kernels.costs import full_cost
from solver.search.kernels.layout import BEFORE, NOW, Walk
from solver.search.kernels.loads import excess_load, load_cost


@kernel
def _adjusted(s: Walk, price: float, broken: bool) -> float:
    if broken:
        return min(price * s.tuning[0].price_rise, s.weights[0].most_price)
    return max(price * s.tuning[0].price_decay, s.weights[0].least_price)


@kernel
def _review_class(s: Walk, c: int) -> bool:
    """Bring the class's cost and price up to date. Returns whether it breaks a hard rule."""
    choice, time, room = s.genes[c].choice, s.genes[c].time, s.genes[c].room
    faults = s.tallies[NOW].faults
    detach(s, c)
    s.standings[c].cost = full_cost(s, c, choice, time, room, -1)
    broken = s.tallies[NOW].faults < faults
    copy_tally(s, BEFORE, NOW)
    attach(s, c, time, room)
    s.standings[c].price = _adjusted(s, s.standings[c].price, broken)
    return broken


@kernel
def review(s: Walk) -> None:
    """Adjust every price, and list the classes that moves should start from more often."""
    counters = s.counters[0]
    for p in range(len(s.professors)):
        s.workloads[p].price = _adjusted(s, s.workloads[p].price, excess_load(s, p) > 0)
    copy_tally(s, NOW, BEFORE)
    counters.troubled = 0
    for i in range(len(s.movable)):
        c = s.movable[i]
        broken = _review_class(s, c)
        p = s.choices[s.genes[c].choice].professor
        if (
            broken
            or excess_load(s, p) > 0
            or (
                s.tuning[0].x[2] > 0
                and (load_cost(s, p) > 0 or s.standings[c].cost > s.choices[s.classes[c].choices_from].floor)
            )
        ):
            s.troubled[counters.troubled] = c
            counters.troubled += 1
