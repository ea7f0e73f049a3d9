"""What it costs to put a class, which is not in the schedule, at a time with a choice of professor.

Each function returns the cost to the search, in which hard rules have prices that adapt. It also adds the exact
counts, times ``sign``, to the tally: 1 when the class goes in, -1 when it has come out, and 0 to only look.
"""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.bits import overlap, spread, touch
from solver.search.kernels.caps import cap_cost
from solver.search.kernels.layout import NONE, NOW, Walk
from solver.search.kernels.members import room_seen, roster_of, teachers
from solver.search.kernels.rooms import room_penalty
from solver.search.kernels.ties import team_of, ties_cost, time_penalty
from solver.search.kernels.weeks import cost_to_weeks


@kernel
def part_penalty(s: Walk, c: int, choice: int, part: int) -> int:
    chosen = s.choices[choice]
    return chosen.cost + s.classes[c].part_cost[part] + s.professors[chosen.professor].part_cost[part]


@kernel
def change_cost(s: Walk, c: int, choice: int, time: int, sign: int) -> float:
    home_choice, home_time = s.classes[c].home_choice, s.classes[c].home_time
    restaffed, retimed = (home_choice != NONE) & (choice != home_choice), (home_time != NONE) & (time != home_time)
    if not restaffed | retimed:
        return 0.0
    s.tallies[NOW].moved += sign
    s.tallies[NOW].twice += sign * (restaffed & retimed)
    return s.weights[0].change_price + (restaffed & retimed) * s.weights[0].twice_price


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
def _roster_cost(s: Walk, c: int, p: int, time: int, sign: int) -> float:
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
    """H1, and other hard rules against an overlap."""
    price = 0.0
    for i in range(s.classes[c].rivals_from, s.classes[c].rivals_to):
        if overlap(s, time, s.genes[s.rivals[i]].time):
            price += s.standings[c].price + s.standings[s.rivals[i]].price
            s.tallies[NOW].faults += sign
            s.tallies[NOW].penalty += sign * s.rival_weights[i]
    return price


@kernel
def _all_overlap(s: Walk, link: int, c: int, time: int) -> bool:
    for i in range(s.links[link].mine_from, s.links[link].mine_to):
        mine = time if s.linked[i] == c else s.genes[s.linked[i]].time
        for j in range(s.links[link].theirs_from, s.links[link].theirs_to):
            if not overlap(s, mine, s.genes[s.linked[j]].time):
                return False
    return True


@kernel
def usual_cost(s: Walk, c: int, choice: int, time: int, sign: int) -> float:
    """Parts of the day, a change from the start, the professors' other classes, links and caps."""
    klass, tally, penalty = s.classes[c], s.tallies[NOW], part_penalty(s, c, choice, s.times[time].part)
    tally.penalty += sign * penalty
    cost = penalty + change_cost(s, c, choice, time, sign)
    if klass.block_cost and s.times[time].is_block:
        tally.shaping += sign * klass.block_cost
        cost += klass.block_cost * s.weights[0].shape_price
    first, last = teachers(s, c, choice)
    for i in range(first, last):
        cost += _roster_cost(s, c, s.members[i], time, sign)
    if klass.shares:
        for link in range(klass.links_from, klass.links_to):
            if _all_overlap(s, link, c, time):
                tally.faults += sign
                cost += 2 * s.standings[c].price
        for n in range(klass.caps_from, klass.caps_to):
            cost += cap_cost(s, s.capped[n], time, sign)
    return cost


@kernel
def housing_cost(s: Walk, c: int, room: int, sign: int) -> float:
    """Having no room, or not the start's."""
    klass = s.classes[c]
    homeless, rehoused = klass.needs_room and room == NONE, klass.home_room != NONE and room != klass.home_room
    s.tallies[NOW].faults += sign * homeless
    s.tallies[NOW].rehoused += sign * rehoused
    return homeless * 2 * s.standings[c].price + rehoused * s.weights[0].rehousing_price


@kernel
def full_cost(s: Walk, c: int, choice: int, time: int, room: int, sign: int) -> float:
    cost = usual_cost(s, c, choice, time, sign) + rivals_cost(s, c, time, sign)
    if s.classes[c].needs_room:
        cost += housing_cost(s, c, room, sign)
    if s.classes[c].ruled:
        penalty = time_penalty(s, c, choice, time) + room_penalty(s, c, choice, time, room)[0]
        s.tallies[NOW].penalty += sign * penalty
        cost += penalty + ties_cost(s, c, team_of(s, c, choice), time, room_seen(s, c, time, room), sign)
        for by_room in (False, True):
            cost += cost_to_weeks(s, c, choice, time, room, by_room, sign)
    return cost
