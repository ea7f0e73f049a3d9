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
def _adjusted(s: Walk, price: float, broken: bool, least: float) -> float:
    price *= s.tuning[0].price_rise if broken else s.tuning[0].price_decay
    return min(max(price, least), s.weights[0].most_price)


@kernel
def _common(s: Walk, price: float, broken: bool) -> float:
    price *= 1 + s.tuning[0].x[7] if broken else 1 - s.tuning[0].x[7] * s.tuning[0].x[8]
    return min(max(price, s.weights[0].least_price), s.weights[0].most_price)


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
    s.standings[c].price = _adjusted(s, s.standings[c].price, broken, s.counters[0].class_price)
    return broken


@kernel
def review(s: Walk) -> None:
    """Adjust every price, and list the classes that moves should start from more often."""
    counters = s.counters[0]
    faults = 0
    for p in range(len(s.professors)):
        broken = excess_load(s, p, s.workloads[p].load) > 0
        s.workloads[p].price = _adjusted(s, s.workloads[p].price, broken, counters.load_price)
        faults += broken
    counters.load_price = _common(s, counters.load_price, faults > 0)
    counters.class_price = _common(s, counters.class_price, s.tallies[NOW].faults > faults)
    copy_tally(s, NOW, BEFORE)
    counters.troubled = 0
    for i in range(len(s.movable)):
        c = s.movable[i]
        broken = _review_class(s, c)
        p = s.choices[s.genes[c].choice].professor
        if (
            broken
            or excess_load(s, p, s.workloads[p].load) > 0
            or (
                s.tuning[0].x[2] > 0
                and (load_cost(s, p, 0, 0) > 0 or s.standings[c].cost > s.standings[c].floor)
            )
        ):
            s.troubled[counters.troubled] = c
            counters.troubled += 1
