"""What it costs to put a class, which is not in the schedule, at a time with a choice of professor.

Each function returns the cost to the search, in which hard rules have prices that adapt. It also adds the exact
counts, times ``sign``, to the tally: 1 when the class goes in, -1 when it has come out, and 0 to only look.
"""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.bits import overlap, spread, touch
from solver.search.kernels.layout import NONE, NOW, Walk
from solver.search.kernels.shared import overflow, shared_faults


@kernel
def teachers(s: Walk, c: int, choice: int) -> tuple[int, int]:
    """The slice of ``members`` who teach the class: one professor, its fixed ones, or nobody for Staff."""
    p = s.choices[choice].professor
    if p < len(s.professors) - 1:
        return p, p + 1
    return s.classes[c].members_from, s.classes[c].members_to


@kernel
def roster_of(s: Walk, p: int) -> tuple[int, int]:
    return s.professors[p].roster_from, s.professors[p].roster_from + s.workloads[p].classes


@kernel
def part_penalty(s: Walk, c: int, choice: int, part: int) -> int:
    chosen = s.choices[choice]
    return chosen.cost + s.classes[c].part_cost[part] + s.professors[chosen.professor].part_cost[part]


@kernel
def has_moved(s: Walk, c: int, choice: int, time: int) -> bool:
    home_choice, home_time = s.classes[c].home_choice, s.classes[c].home_time
    return ((home_choice != NONE) & (choice != home_choice)) | ((home_time != NONE) & (time != home_time))


@kernel
def _between(s: Walk, middle: int, a: int, b: int) -> bool:
    """Whether one meeting of ``middle`` comes straight after one of ``a`` and ``b`` and before the other."""
    mine, first, second = s.times[middle].pattern, s.times[a].pattern, s.times[b].pattern
    return (s.before[mine, first] & s.after[mine, second]) | (s.before[mine, second] & s.after[mine, first]) != 0


@kernel
def is_trio(s: Walk, a: int, b: int, c: int) -> bool:
    first = max(s.times[a].first_period, s.times[b].first_period, s.times[c].first_period)
    last = min(s.times[a].last_period, s.times[b].last_period, s.times[c].last_period)
    return first <= last and (_between(s, a, b, c) or _between(s, b, a, c) or _between(s, c, a, b))


@kernel
def trios_with(s: Walk, p: int, time: int, i: int) -> int:
    """The trios of ``time`` and the class at ``roster[i]``, which touches it, that no earlier class has counted."""
    first, last = roster_of(s, p)
    near, count = s.genes[s.roster[i]].time, 0
    for j in range(first, last):
        other = s.genes[s.roster[j]].time
        if j != i and (j > i if touch(s, time, other) else touch(s, near, other) == 1):
            count += is_trio(s, time, near, other)
    return count


@kernel
def _week_cost(s: Walk, c: int, p: int, time: int, sign: int) -> float:
    """H2, S6 and S7."""
    weights = s.weights[0]
    first, last = roster_of(s, p)
    penalty, clashes, price = 0, 0, 0.0
    for i in range(first, last):
        other = s.roster[i]
        then = s.genes[other].time
        penalty += spread(s, time, then) * weights.S7
        if last - first > 1 and touch(s, time, then):
            penalty += trios_with(s, p, time, i) * weights.S6
        if overlap(s, time, then) and not (s.classes[c].anchored and s.classes[other].anchored):
            clashes += 1
            price += s.standings[c].price + s.standings[other].price
    s.tallies[NOW].faults += sign * clashes
    s.tallies[NOW].penalty += sign * (penalty + clashes * weights.H2)
    return penalty + price


@kernel
def rivals_cost(s: Walk, c: int, time: int, sign: int) -> float:
    """H1."""
    price = 0.0
    for i in range(s.classes[c].rivals_from, s.classes[c].rivals_to):
        if overlap(s, time, s.genes[s.rivals[i]].time):
            price += s.standings[c].price + s.standings[s.rivals[i]].price
            s.tallies[NOW].faults += sign
            s.tallies[NOW].penalty += sign * s.weights[0].H1
    return price


@kernel
def cost_without_rivals(s: Walk, c: int, choice: int, time: int, room: int, sign: int) -> float:
    klass, weights, tally = s.classes[c], s.weights[0], s.tallies[NOW]
    penalty, moved = part_penalty(s, c, choice, s.times[time].part), has_moved(s, c, choice, time)
    tally.penalty += sign * penalty
    tally.moved += sign * moved
    cost = penalty + moved * weights.change_price
    first, last = teachers(s, c, choice)
    for i in range(first, last):
        cost += _week_cost(s, c, s.members[i], time, sign)
    if klass.shares:
        faults, rehoused = shared_faults(s, c, time, room), klass.home_room != NONE and room != klass.home_room
        over, tolls = overflow(s, c, time)
        tally.faults += sign * (faults + over)
        tally.rehoused += sign * rehoused
        cost += tolls + faults * 2 * s.standings[c].price + rehoused * weights.rehousing_price
    return cost


@kernel
def full_cost(s: Walk, c: int, choice: int, time: int, room: int, sign: int) -> float:
    return cost_without_rivals(s, c, choice, time, room, sign) + rivals_cost(s, c, time, sign)
