"""Making way for a class: whatever stands in its way joins the move, and must find another time or room."""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.bits import below, count_bits, overlap, random_bit, spread, touch
from solver.search.kernels.booking import add_step
from solver.search.kernels.caps import cap_cost, cells_of
from solver.search.kernels.costs import trios_with
from solver.search.kernels.layout import BANNED, MOST_STEPS, NONE, SAME_PROFESSOR, SAME_ROOM, Walk
from solver.search.kernels.members import member_of, members_of, profiles_of, room_seen, roster_of, teachers
from solver.search.kernels.rooms import find_room, open_rooms, room_penalty
from solver.search.kernels.ties import is_broken, tie_price
from solver.search.kernels.weeks import cost_to_week, week_cost

CROWD_SAMPLES = 32  # classes looked at to find one that fills a cap
ROOM_SAMPLES = 4  # rooms looked at to find one that is worth clearing
WEEK_EVICTIONS = 3  # about as many classes as may leave one week


@kernel
def _evict(s: Walk, c: int) -> None:
    if not s.standings[c].in_move and s.counters[0].steps < MOST_STEPS:
        add_step(s, c, s.genes[c].choice)


@kernel
def _evict_from_roster(s: Walk, p: int, time: int) -> None:
    first, last = roster_of(s, p)
    weights = s.weights[0]
    for i in range(first, last):
        other = s.roster[i]
        then = s.genes[other].time
        in_the_way = (
            overlap(s, time, then)
            or (weights.S7 and spread(s, time, then))
            or (weights.S6 and touch(s, time, then) and trios_with(s, p, time, i))
        )
        if in_the_way and not s.classes[other].time_fixed:
            _evict(s, other)


@kernel
def _evict_from_cap(s: Walk, cap: int, time: int) -> None:
    for _ in range(CROWD_SAMPLES):
        other = s.movable[below(s, len(s.movable))]
        then = s.genes[other].time
        first, last = cells_of(s, cap, then)
        if first < last and (s.caps[cap].times >= 0 or overlap(s, time, then)):
            for n in range(s.classes[other].caps_from, s.classes[other].caps_to):
                if s.capped[n] == cap:
                    _evict(s, other)
                    return


@kernel
def _evict_by_rules(s: Walk, c: int, time: int, room: int, spare: float) -> None:
    """The classes whose ties and weeks would cost more than can be spared."""
    choice, seen = s.genes[c].choice, room_seen(s, c, time, room)
    for i in range(s.classes[c].ties_from, s.classes[c].ties_to):
        tie = s.ties[i]
        if tie.relation != SAME_PROFESSOR and is_broken(s, i, NONE, time, seen):
            other, price = s.classes[tie.other], tie_price(s, c, i, 0)
            if (other.needs_room if tie.relation == SAME_ROOM else not other.time_fixed) and (
                tie.weight == BANNED or price >= spare
            ):
                _evict(s, tie.other)
            else:
                spare -= price
    for profile in profiles_of(s, c, choice):
        for n in range(s.profiles[profile].weeks_from, s.profiles[profile].weeks_to):
            w = s.week_lists[n]
            week = s.weeks[w]
            cost = cost_to_week(s, w, c, time, room, 0) + (0.0 if week.grows else week_cost(s, w))
            if cost <= 0 or cost < spare:
                spare -= cost
                continue
            first, last = members_of(s, w)
            for i in range(first, last):
                other = member_of(s, w, i)
                if other != NONE and below(s, last - first) < WEEK_EVICTIONS:
                    klass = s.classes[other]
                    if (week.sees_times and not klass.time_fixed) or (week.sees_rooms and klass.needs_room):
                        _evict(s, other)


@kernel
def tempting_room(s: Walk, c: int, time: int, limit: float) -> int:
    """A random room, free or not, that placement rules charge less than ``limit`` for. Often a near one."""
    klass, choice = s.classes[c], s.genes[c].choice
    if klass.home_room >= 0 and not below(s, 2):
        return klass.home_room
    for _ in range(ROOM_SAMPLES):
        room, seen, near_only = NONE, 0, klass.picky and below(s, 2) == 0
        for word in range(s.fits.shape[1]):
            rooms = open_rooms(s, c, choice, time, word) & (s.near[word] if near_only else -1)
            seen += count_bits(rooms)
            if rooms and below(s, seen) < count_bits(rooms):
                room = word * 64 + random_bit(s, rooms)
        if room != NONE and room_penalty(s, c, choice, time, room)[0] < limit:
            return room
    return NONE


@kernel
def make_way(s: Walk, c: int, time: int, spare: float, rehouse: bool) -> int:
    """Add a step for each class in the way. Returns the room that has been cleared, if any.

    One is cleared if ``rehouse`` asks for it or none that is free can be afforded, and now and then the start's.
    """
    klass, choice, cleared = s.classes[c], s.genes[c].choice, NONE
    for i in range(klass.rivals_from, klass.rivals_to):
        if overlap(s, time, s.genes[s.rivals[i]].time) and not s.classes[s.rivals[i]].time_fixed:
            _evict(s, s.rivals[i])
    first, last = teachers(s, c, choice)
    for i in range(first, last):
        _evict_from_roster(s, s.members[i], time)
    for n in range(klass.caps_from, klass.caps_to):
        price = cap_cost(s, s.capped[n], time, 0)
        if price > 0 and (price >= spare or s.caps[s.capped[n]].weight == BANNED):
            _evict_from_cap(s, s.capped[n], time)
    room, charge = find_room(s, c, choice, time)
    homesick = klass.home_room >= 0 and room != klass.home_room and not below(s, 2)
    if klass.needs_room and (rehouse or homesick or room == NONE or (charge > 0 and charge >= spare)):
        cleared = klass.home_room if homesick else tempting_room(s, c, time, spare)
    if cleared != NONE:
        for i in range(s.times[time].moments_from, s.times[time].moments_to):
            if s.tenant[s.moments[i], cleared] != NONE:
                _evict(s, s.tenant[s.moments[i], cleared])
    if klass.ruled:
        _evict_by_rules(s, c, time, room if cleared == NONE else cleared, spare)
    return cleared
