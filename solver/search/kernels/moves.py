"""The moves. Each is kept if it raises the cost by less than ``allowance``, which is drawn beforehand.

Knowing the allowance lets a hopeless move be dropped early, usually before the schedule has been touched.
"""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.booking import commit, copy_tally, end_move, lift, place, undo
from solver.search.kernels.eviction import make_way
from solver.search.kernels.fairness import count_losses
from solver.search.kernels.layout import BEFORE, NONE, NOW, Walk
from solver.search.kernels.rooms import find_near, find_room, is_vacant
from solver.search.kernels.timing import best_time, static_cost, tempting_time
from solver.search.kernels.weeks import relief

# A class goes to a random time, or room, and whatever is in its way to their best ones. Or it goes to another
# professor along a chain, and each class of the chain to its best time.
RETIME, REHOUSE, PASS_ALONG = range(3)


@kernel
def _lift_from(s: Walk, first: int) -> float:
    """Lift the steps from ``first`` on. Returns the change in cost if each goes back in as cheaply as it can."""
    change = 0.0
    for i in range(first, s.counters[0].steps):
        change += lift(s, i) + s.choices[s.steps[i].choice].floor
    return change


@kernel
def _hope(s: Walk, first: int) -> float:
    """The most that the steps from ``first`` on could take off their weeks' costs by going back in."""
    most = 0.0
    for i in range(first, s.counters[0].steps):
        if s.classes[s.steps[i].klass].ruled:
            most += relief(s, s.steps[i].klass, s.steps[i].choice)
    return most


@kernel
def carry_out(s: Walk, allowance: float, move: int) -> None:
    """Lift the classes of the steps and find each a time. One that finds none may push others out."""
    copy_tally(s, NOW, BEFORE)
    slack = allowance - _lift_from(s, 0)
    evictions, placed = s.style[0].evictions, 0
    while placed < s.counters[0].steps:
        step, spare = s.steps[placed], slack + _hope(s, placed + 1)
        c, floor, room = step.klass, s.choices[step.choice].floor, NONE
        own = relief(s, c, step.choice) if s.classes[c].ruled else 0.0
        if spare + own <= 0:
            break
        if s.classes[c].picky:
            find_near(s, c, step.choice)
        pushy = move != PASS_ALONG and placed == 0
        time = NONE if pushy else best_time(s, c, floor + spare, own)
        if time == NONE and (pushy or evictions > 0):
            rehouse = pushy and move == REHOUSE
            time = step.old_time if rehouse else tempting_time(s, c, floor + spare + own, pushy)
            if time != NONE:
                steps = s.counters[0].steps
                room = make_way(s, c, time, floor + spare + own - static_cost(s, c, step.choice, time), rehouse)
                evictions -= s.counters[0].steps - steps
                slack -= _lift_from(s, steps)
        if time == NONE:
            break
        if s.classes[c].needs_room and not is_vacant(s, c, step.choice, time, room):
            room = find_room(s, c, step.choice, time)[0]
        step.cost = place(s, c, time, room)
        slack -= step.cost - floor
        placed += 1
    whole = placed == s.counters[0].steps and slack > 0
    weighed = whole and len(s.losses) > 0
    if whole and (not weighed or count_losses(s) < slack):
        for i in range(placed):
            s.standings[s.steps[i].klass].cost = s.steps[i].cost
        commit(s)
    else:
        undo(s, placed)
        if weighed:
            count_losses(s)
    end_move(s)
