"""What rules on weeks cost. A week is known by a key that sums its classes' marks, and its count is remembered."""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.bits import scramble
from solver.search.kernels.charging import charge, point_price
from solver.search.kernels.layout import NONE, NOW, Walk
from solver.search.kernels.members import profiles_of, room_seen
from solver.search.kernels.recounting import recount


@kernel
def _mark(s: Walk, w: int, c: int, time: int, room: int) -> int:
    """The same for any two classes that the week can't tell apart."""
    week, klass = s.weeks[w], s.classes[c]
    seen = time if week.sees_times else 0 if week.sees_rooms else klass.course
    where = room if week.sees_rooms else NONE
    # After one round, sums of a few marks still coincide now and then.
    return scramble(scramble((seen << 40) + ((where + 2) << 20) + (klass.first_date << 10) + klass.last_date))


@kernel
def _count(s: Walk, w: int, key: int, c: int, time: int, room: int) -> tuple[int, int]:
    memo = s.memos[key & (len(s.memos) - 1)]
    if memo.key != key:
        memo.penalty, memo.faults = recount(s, w, c, time, room)
        memo.key = key
    return memo.penalty, memo.faults


@kernel
def week_cost(s: Walk, w: int) -> float:
    """As the week stands. Its diary is up to date afterwards."""
    diary = s.diaries[w]
    if diary.counted != diary.key:
        diary.penalty, diary.faults = _count(s, w, diary.key, NONE, 0, NONE)
        diary.counted = diary.key
    return diary.penalty * point_price(s, s.weeks[w].shapes) + diary.faults * diary.price


@kernel
def cost_to_week(s: Walk, w: int, c: int, time: int, room: int, sign: int) -> float:
    """Below 0 where the class fills a gap, or makes up a shortfall."""
    before, diary, room = week_cost(s, w), s.diaries[w], room_seen(s, c, time, room)
    penalty, faults = _count(s, w, diary.key + _mark(s, w, c, time, room), c, time, room)
    charge(s, s.weeks[w].shapes, sign * (penalty - diary.penalty))
    s.tallies[NOW].faults += sign * (faults - diary.faults)
    return penalty * point_price(s, s.weeks[w].shapes) + faults * diary.price - before


@kernel
def cost_to_weeks(s: Walk, c: int, choice: int, time: int, room: int, by_room: bool, sign: int) -> float:
    """To the weeks that see rooms, or to those that don't."""
    cost = 0.0
    for profile in profiles_of(s, c, choice):
        for i in range(s.profiles[profile].weeks_from, s.profiles[profile].weeks_to):
            if s.weeks[s.week_lists[i]].sees_rooms == by_room:
                cost += cost_to_week(s, s.week_lists[i], c, time, room, sign)
    return cost


@kernel
def relief(s: Walk, c: int, choice: int) -> float:
    """The most that the class could take off its weeks' costs by going in."""
    most = 0.0
    for profile in profiles_of(s, c, choice):
        for i in range(s.profiles[profile].weeks_from, s.profiles[profile].weeks_to):
            if not s.weeks[s.week_lists[i]].grows:
                most += week_cost(s, s.week_lists[i])
    return most


@kernel
def enter_weeks(s: Walk, c: int, time: int, room: int, sign: int) -> None:
    """Add the class to its weeks' keys (``sign`` 1), or take it off (-1)."""
    room = room_seen(s, c, time, room)
    for profile in profiles_of(s, c, s.genes[c].choice):
        for i in range(s.profiles[profile].weeks_from, s.profiles[profile].weeks_to):
            s.diaries[s.week_lists[i]].key += sign * _mark(s, s.week_lists[i], c, time, room)
