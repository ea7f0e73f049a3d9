"""What pair rules and placement costs charge a class, apart from its room."""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.bits import lowest_bit
from solver.search.kernels.charging import charge, point_price
from solver.search.kernels.layout import BANNED, NONE, NOW, SAME_PROFESSOR, SAME_ROOM, Walk
from solver.search.kernels.members import profiles_of, room_of


@kernel
def team_of(s: Walk, c: int, choice: int) -> int:
    """NONE for Staff."""
    p = s.choices[choice].professor
    return p if p < len(s.professors) - 1 else s.classes[c].team


@kernel
def is_broken(s: Walk, i: int, team: int, time: int, room: int) -> bool:
    """Whether a class that had this team, time and room would break its tie ``i``."""
    tie = s.ties[i]
    if tie.relation == SAME_ROOM:
        return room != NONE and room_of(s, tie.other) != NONE and room_of(s, tie.other) != room
    if tie.relation == SAME_PROFESSOR:
        if team == NONE or not s.standings[tie.other].placed:
            return False
        theirs = team_of(s, tie.other, s.genes[tie.other].choice)
        return theirs != NONE and theirs != team
    return (s.related[tie.relation, s.genes[tie.other].time, time >> 6] >> (time & 63)) & 1 == 1


@kernel
def tie_price(s: Walk, c: int, i: int, sign: int) -> float:
    """Of a tie that is broken."""
    tie = s.ties[i]
    if tie.weight == BANNED:
        s.tallies[NOW].faults += sign
        return s.standings[c].price + s.standings[tie.other].price
    charge(s, tie.shapes, sign * tie.weight)
    return tie.weight * point_price(s, tie.shapes)


@kernel
def ties_cost(s: Walk, c: int, team: int, time: int, room: int, sign: int) -> float:
    """No tie is broken by a part that is NONE, or by NO_TIME."""
    cost = 0.0
    for i in range(s.classes[c].ties_from, s.classes[c].ties_to):
        if is_broken(s, i, team, time, room):
            cost += tie_price(s, c, i, sign)
    return cost


@kernel
def time_penalty(s: Walk, c: int, choice: int, time: int) -> int:
    mine, theirs = profiles_of(s, c, choice)
    return s.time_costs[s.profiles[mine].costs, time] + s.time_costs[s.profiles[theirs].costs, time]


@kernel
def list_bids(s: Walk, c: int, choice: int, word: int, times: int) -> None:
    """Set ``bids`` for some times of one word: the same as the two above, for all of them at once."""
    team, left = team_of(s, c, choice), times
    while left:
        s.bids[lowest_bit(left)] = time_penalty(s, c, choice, word * 64 + lowest_bit(left))
        left &= left - 1
    for i in range(s.classes[c].ties_from, s.classes[c].ties_to):
        tie = s.ties[i]
        if tie.relation >= 0:
            left = times & s.related[tie.relation, s.genes[tie.other].time, word]
        else:
            left = times if is_broken(s, i, team, 0, NONE) else 0
        price = tie_price(s, c, i, 0) if left else 0.0
        while left:
            s.bids[lowest_bit(left)] += price
            left &= left - 1
