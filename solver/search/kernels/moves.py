"""The two moves. Each is kept if it raises the cost by less than ``allowance``, which is drawn beforehand.

Knowing the allowance lets a hopeless move be dropped early, usually before the schedule has been touched.
"""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.booking import add_step, commit, copy_tally, end_move, lift, place, undo
from solver.search.kernels.chains import plan_chain
from solver.search.kernels.eviction import make_way
from solver.search.kernels.layout import BEFORE, NONE, NOW, Walk
from solver.search.kernels.shared import find_room
from solver.search.kernels.timing import best_time, tempting_time


@kernel
def _lift_from(s: Walk, first: int) -> float:
    """Lift the steps from ``first`` on. Returns the change in cost if each goes back in as cheaply as it can."""
    change = 0.0
    for i in range(first, s.counters[0].steps):
        change += lift(s, i) + s.choices[s.steps[i].choice].floor
    return change


@kernel
def _carry_out(s: Walk, allowance: float, push_first: bool) -> None:
    """Lift the classes of the steps and find each a time. One that finds none may push others out."""
    copy_tally(s, NOW, BEFORE)
    slack = allowance - _lift_from(s, 0)
    evictions, placed = s.style[0].evictions, 0
    while placed < s.counters[0].steps and slack > 0:
        c, floor = s.steps[placed].klass, s.choices[s.steps[placed].choice].floor
        pushy = push_first and placed == 0
        time = NONE if pushy else best_time(s, c, floor + slack)
        if time == NONE and (pushy or evictions > 0):
            time = tempting_time(s, c, floor + slack, pushy)
            if time != NONE:
                steps = s.counters[0].steps
                make_way(s, c, time)
                evictions -= s.counters[0].steps - steps
                slack -= _lift_from(s, steps)
        if time == NONE:
            break
        cost = place(s, c, time, find_room(s, c, time))
        s.steps[placed].cost = cost
        slack -= cost - floor
        placed += 1
    if placed == s.counters[0].steps and slack > 0:
        for i in range(placed):
            s.standings[s.steps[i].klass].cost = s.steps[i].cost
        commit(s)
    else:
        undo(s, placed)


@kernel
def retime(s: Walk, c: int, allowance: float) -> None:
    """Move the class to another time or room, and whatever is in its way to their best ones."""
    add_step(s, c, s.genes[c].choice)
    _carry_out(s, allowance, True)
    end_move(s)


@kernel
def pass_along(s: Walk, c: int, allowance: float, effort: int) -> None:
    """Give the class to another professor, along a chain, and each class of the chain its best time."""
    if plan_chain(s, c, allowance, effort):
        _carry_out(s, allowance, False)
        end_move(s)
