"""Booking rooms, and choosing one by cost. A room is never booked twice, or against a hard placement rule."""

from __future__ import annotations

import math

from solver.native.compiler import kernel
from solver.search.kernels.bits import lowest_bit
from solver.search.kernels.layout import BANNED, NO_TIME, NONE, SAME_ROOM, Walk
from solver.search.kernels.members import member_of, members_of, profiles_of, room_of, room_seen
from solver.search.kernels.ties import ties_cost
from solver.search.kernels.weeks import cost_to_weeks


@kernel
def _charged_rooms(s: Walk, term: int, time: int, word: int) -> int:
    applies = (s.time_sets[s.terms[term].times, time >> 6] >> (time & 63)) & 1
    return s.room_sets[s.terms[term].rooms, word] & -applies


@kernel
def open_rooms(s: Walk, c: int, choice: int, time: int, word: int) -> int:
    """Those that the class may have, if no other has them."""
    rooms = s.fits[c, word]
    for profile in profiles_of(s, c, choice) if s.classes[c].picky else (0, 0):
        for term in range(s.profiles[profile].terms_from, s.profiles[profile].terms_to):
            if s.terms[term].weight == BANNED:
                rooms &= ~_charged_rooms(s, term, time, word)
    return rooms


@kernel
def _vacant_rooms(s: Walk, c: int, choice: int, time: int, word: int) -> int:
    rooms = open_rooms(s, c, choice, time, word)
    for i in range(s.times[time].moments_from, s.times[time].moments_to):
        rooms &= s.vacant[s.moments[i], word]
    return rooms


@kernel
def is_vacant(s: Walk, c: int, choice: int, time: int, room: int) -> bool:
    return room >= 0 and (_vacant_rooms(s, c, choice, time, room >> 6) >> (room & 63)) & 1 == 1


@kernel
def profile_room_penalty(s: Walk, profile: int, time: int, room: int) -> tuple[int, int]:
    penalty, no_better = 0, -1
    for term in range(s.profiles[profile].terms_from, s.profiles[profile].terms_to if room != NONE else 0):
        rooms = _charged_rooms(s, term, time, room >> 6)
        if (rooms >> (room & 63)) & 1:
            penalty, no_better = penalty + s.terms[term].weight, no_better & rooms
    return penalty, no_better


@kernel
def room_penalty(s: Walk, c: int, choice: int, time: int, room: int) -> tuple[int, int]:
    """What placement rules charge for the room, and the rooms of its word that all of those rules charge for too."""
    mine, theirs = profiles_of(s, c, choice)
    one, other = profile_room_penalty(s, mine, time, room), profile_room_penalty(s, theirs, time, room)
    return one[0] + other[0], one[1] & other[1]


@kernel
def find_near(s: Walk, c: int, choice: int) -> None:
    """Set ``near`` to the rooms of the classes in its ties and weeks. Those rules can't tell other rooms apart."""
    for word in range(len(s.near)):
        s.near[word] = 0
    for i in range(s.classes[c].ties_from, s.classes[c].ties_to):
        room = room_of(s, s.ties[i].other) if s.ties[i].relation == SAME_ROOM else NONE
        if room != NONE:
            s.near[room >> 6] |= 1 << (room & 63)
    for profile in profiles_of(s, c, choice):
        for n in range(s.profiles[profile].weeks_from, s.profiles[profile].weeks_to):
            w = s.week_lists[n]
            first, last = members_of(s, w) if s.weeks[w].sees_rooms else (0, 0)
            for i in range(first, last):
                other = member_of(s, w, i)
                room = room_of(s, other) if other != NONE else NONE
                if room != NONE:
                    s.near[room >> 6] |= 1 << (room & 63)


@kernel
def company_cost(s: Walk, c: int, choice: int, time: int, room: int) -> float:
    """What ties and weeks charge for the room."""
    cost = ties_cost(s, c, NONE, NO_TIME, room_seen(s, c, time, room), 0)
    return cost + cost_to_weeks(s, c, choice, time, room, True, 0)


@kernel
def find_room(s: Walk, c: int, choice: int, time: int) -> tuple[int, float]:
    """The cheapest free room and what rules charge for it. Among equals, the start's, or else the smallest."""
    klass, best, least = s.classes[c], NONE, math.inf
    if is_vacant(s, c, choice, time, klass.home_room):
        if not klass.picky:
            return klass.home_room, 0.0
        best, least = klass.home_room, company_cost(s, c, choice, time, klass.home_room)
        least += room_penalty(s, c, choice, time, best)[0]
    apart, settled = math.nan, False  # what ties and weeks charge for a room that is not near; whether one was free
    for word in range(s.fits.shape[1] if klass.needs_room else 0):
        rooms = _vacant_rooms(s, c, choice, time, word)
        if rooms and not klass.picky:
            return word * 64 + lowest_bit(rooms), 0.0
        rooms &= s.near[word] if settled else -1
        while rooms:
            room, near = word * 64 + lowest_bit(rooms), s.near[word] & rooms & -rooms != 0
            rooms &= rooms - 1
            penalty, no_better = room_penalty(s, c, choice, time, room)
            company = company_cost(s, c, choice, time, room) if near or math.isnan(apart) else apart
            if not near:
                apart, settled, rooms = company, penalty == 0, rooms & (s.near[word] | ~no_better)
            if penalty + company < least:
                best, least = room, penalty + company
    if best == NONE:
        return NONE, company_cost(s, c, choice, time, NONE) if klass.picky else 0.0
    return best, least


@kernel
def book_room(s: Walk, c: int, time: int, room: int, sign: int) -> None:
    """Take (``sign`` 1) or give back (-1) a room."""
    for i in range(s.times[time].moments_from, s.times[time].moments_to):
        s.vacant[s.moments[i], room >> 6] ^= 1 << (room & 63)
        s.tenant[s.moments[i], room] = c if sign > 0 else NONE
