"""The prices of hard rules, which adapt so that the search may cross invalid schedules and yet end on a valid one.

Each class, professor, week and cell of a cap has a price that rises while it breaks a rule. A fault could flee from
those for ever, so all stand on a common price, one for loads and one for the rest, that rises while faults are many.
"""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.booking import attach, copy_tally, detach
from solver.search.kernels.costs import full_cost
from solver.search.kernels.layout import BEFORE, NOW, Walk
from solver.search.kernels.loads import excess_load
from solver.search.kernels.weeks import week_cost

DECAY = 0.3  # how fast an own price falls, beside how fast it rises


@kernel
def _own_price(s: Walk, price: float, broken: bool, common: float) -> float:
    rise = s.style[0].price_rise
    return min(max(price * (1 + rise if broken else 1 - DECAY * rise), common), s.weights[0].most_price)


@kernel
def _common_price(s: Walk, price: float, too_many: bool, rate: float, least: float) -> float:
    return min(max(price * (1 + rate) if too_many else price / (1 + rate), least), s.weights[0].most_price)


@kernel
def _review_class(s: Walk, c: int) -> None:
    """Bring the class's cost and price up to date, and note whether it breaks a hard rule."""
    standing, choice, time, room = s.standings[c], s.genes[c].choice, s.genes[c].time, s.genes[c].room
    detach(s, c)
    standing.cost = full_cost(s, c, choice, time, room, -1)
    standing.broken = s.tallies[NOW].faults < s.tallies[BEFORE].faults
    copy_tally(s, BEFORE, NOW)
    attach(s, c, time, room)
    standing.price = _own_price(s, standing.price, standing.broken, s.counters[0].class_price)


@kernel
def review(s: Walk, tolerated: float, rate: float) -> None:
    """Adjust every price. ``tolerated`` is the number of faults of each kind that the common prices aim at."""
    counters, style, unit = s.counters[0], s.style[0], s.weights[0].unit
    load_faults = 0
    for p in range(len(s.professors)):
        workload = s.workloads[p]
        broken = excess_load(s, p, workload.load) > 0
        workload.price = _own_price(s, workload.price, broken, counters.load_price)
        load_faults += broken
    for cell in range(len(s.excess)):
        s.tolls[cell] = _own_price(s, s.tolls[cell], s.excess[cell] > 0, counters.class_price)
    for w in range(len(s.weeks)):
        week_cost(s, w)
        least = 2 * s.weeks[w].bulk * counters.class_price
        s.diaries[w].price = _own_price(s, s.diaries[w].price, s.diaries[w].faults > 0, least)
    copy_tally(s, NOW, BEFORE)
    for i in range(len(s.movable)):
        _review_class(s, s.movable[i])
    other_faults = s.tallies[NOW].faults - load_faults
    counters.load_price = _common_price(s, counters.load_price, load_faults > tolerated, rate, style.load_price * unit)
    counters.class_price = _common_price(
        s, counters.class_price, other_faults > tolerated, rate, style.class_price * unit
    )
