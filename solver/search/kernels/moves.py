"""The two moves. Each is kept if it raises the cost by less than ``allowance``, which is drawn beforehand.

Knowing the allowance lets a hopeless move be dropped early, usually before the schedule has been touched.
"""

from __future__ import annotations

from solver.search.kernels.bits import below
from solver.search.kernels.booking import add_step, commit, copy_tally, end_move, lift, place, undo
from solver.search.kernels.compiler import kernel
from solver.search.kernels.costs import roster_of
from solver.search.kernels.eviction import make_way
from solver.search.kernels.layout import BEFORE, NONE, NOW, Walk
from solver.search.kernels.loads import carry, load_cost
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
    evictions, placed = s.tuning[0].evictions, 0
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
def _next_choice(s: Walk, c: int, limit: float, origin: int) -> int:
    """Another professor for the class with a floor under ``limit``: mostly ``origin`` if possible, else any."""
    first, last, current = s.classes[c].choices_from, s.classes[c].choices_to, s.genes[c].choice
    count = 0
    for choice in range(first, last):
        if s.choices[choice].floor >= limit:
            break
        if s.choices[choice].professor == origin and choice != current and below(s, 8):
            return choice
        count += 1
    count -= current < first + count
    if count <= 0:
        return NONE
    choice = first + below(s, count)
    return choice + (choice >= current)


@kernel
def _next_class(s: Walk, p: int) -> int:
    """One of the professor's classes that someone else could teach, or NONE."""
    first, last = roster_of(s, p)
    turn = below(s, last - first)
    for n in range(last - first):
        i = first + turn + n
        c = s.roster[i if i < last else i - (last - first)]
        if s.classes[c].choices_to - s.classes[c].choices_from > 1 and not s.standings[c].in_move:
            return c
    return NONE


@kernel
def _hand_over(s: Walk, c: int, choice: int, sign: int) -> float:
    p = s.choices[choice].professor
    before = load_cost(s, p)
    carry(s, c, choice, sign)
    return load_cost(s, p) - before


@kernel
def pass_along(s: Walk, c: int, allowance: float) -> None:
    """Give the class to another professor, who passes one of theirs on, and so on until the loads work out.

    The chain is planned on loads and floors alone. Its two ends may yet be mended, so only the rest must be affordable.
    """
    origin = s.choices[s.genes[c].choice].professor
    slack, affordable = allowance, False
    for _ in range(s.tuning[0].chain_length):
        slack += s.standings[c].cost - _hand_over(s, c, s.genes[c].choice, -1)
        choice = _next_choice(s, c, slack + load_cost(s, origin) + s.tuning[0].x[1] * s.weights[0].S1, origin)
        if choice == NONE:
            carry(s, c, s.genes[c].choice, 1)
            break
        add_step(s, c, choice)
        slack -= s.choices[choice].floor + _hand_over(s, c, choice, 1)
        affordable = slack > 0
        c = _next_class(s, s.choices[choice].professor)
        if affordable or c == NONE:
            break
    for i in range(s.counters[0].steps):
        carry(s, s.steps[i].klass, s.steps[i].choice, -1)
        carry(s, s.steps[i].klass, s.steps[i].old_choice, 1)
    if affordable:
        _carry_out(s, allowance, False)
    end_move(s)
