"""Choosing a time for a class that has been lifted out of the schedule."""

from __future__ import annotations

import math

from solver.native.compiler import kernel
from solver.search.kernels.bits import below, count_bits, lowest_bit, random_bit
from solver.search.kernels.costs import change_cost, housing_cost, part_penalty, rivals_cost, usual_cost
from solver.search.kernels.layout import NONE, PARTS, Walk
from solver.search.kernels.members import roster_of, teachers
from solver.search.kernels.rooms import find_room
from solver.search.kernels.ties import list_bids, time_penalty
from solver.search.kernels.weeks import cost_to_weeks


@kernel
def open_times(s: Walk, c: int, choice: int, word: int) -> int:
    times, available = s.allowed[c, word], s.profiles[s.choices[choice].profile].available
    return times & s.time_sets[available, word] if s.classes[c].heeds_professor else times


@kernel
def is_open(s: Walk, c: int, choice: int, time: int) -> bool:
    return time >= 0 and (open_times(s, c, choice, time >> 6) >> (time & 63)) & 1 == 1


@kernel
def _clashing_times(s: Walk, c: int, choice: int, word: int) -> tuple[int, int]:
    """The times when the class would clash with at least one other, and with at least two."""
    once = twice = 0
    for i in range(s.classes[c].rivals_from, s.classes[c].rivals_to):
        times = s.overlaps[s.genes[s.rivals[i]].time, word]
        once, twice = once | times, twice | (once & times)
    first, last = teachers(s, c, choice)
    for member in range(first, last):
        start, end = roster_of(s, s.members[member])
        for i in range(start, end):
            times = s.overlaps[s.genes[s.roster[i]].time, word]
            once, twice = once | times, twice | (once & times)
    return once, twice


@kernel
def _least_cost(s: Walk, c: int, choice: int, part: int) -> float:
    """At any time in this part of the day but the start's, if it brings its weeks no relief."""
    return part_penalty(s, c, choice, part) + change_cost(s, c, choice, NONE, 0)


@kernel
def static_cost(s: Walk, c: int, choice: int, time: int) -> float:
    """What no other class has a part in."""
    moved = change_cost(s, c, choice, time, 0)
    return part_penalty(s, c, choice, s.times[time].part) + time_penalty(s, c, choice, time) + moved


@kernel
def _cost_at(s: Walk, c: int, choice: int, time: int, may_clash: bool, spare: float) -> float:
    """With the bids listed. It stops short once rules on times alone cost ``spare`` or more."""
    klass, cost = s.classes[c], 0.0
    if klass.ruled:
        cost = s.bids[time & 63] + cost_to_weeks(s, c, choice, time, NONE, False, 0)
        if cost >= spare:
            return math.inf
    cost += usual_cost(s, c, choice, time, 0)
    if klass.needs_room or klass.picky:
        room, charge = find_room(s, c, choice, time)
        cost += charge + housing_cost(s, c, room, 0)
    return cost + rivals_cost(s, c, time, 0) if may_clash else cost


@kernel
def best_time(s: Walk, c: int, limit: float, relief: float) -> int:
    """The cheapest time that costs less than ``limit``, or NONE. Ties fall at random, but the start's time wins."""
    klass, choice = s.classes[c], s.genes[c].choice
    best, floor = NONE, s.choices[choice].floor - relief
    if is_open(s, c, choice, klass.home_time) and (s.weights[0].change_price > 0 or klass.time_fixed):
        if klass.ruled:
            list_bids(s, c, choice, klass.home_time >> 6, 1 << (klass.home_time & 63))
        cost = _cost_at(s, c, choice, klass.home_time, True, limit + relief)
        if cost < limit:
            best, limit = klass.home_time, cost
    words, turn = klass.words_to - klass.words_from, below(s, 1 << 16)
    for may_clash in (False, True):
        surcharge = may_clash * s.standings[c].price
        for n in range(words):
            if floor + surcharge >= limit:
                return best
            word = klass.words_from + ((n + turn) % words if words > 1 else 0)
            clashing = _clashing_times(s, c, choice, word)[0]
            candidates = open_times(s, c, choice, word) & (clashing if may_clash else ~clashing)
            if klass.ruled:
                list_bids(s, c, choice, word, candidates)
            for m in range(PARTS):
                part = (m + (turn >> 8)) & (PARTS - 1)
                times = candidates & s.in_part[part, word]
                least = _least_cost(s, c, choice, part) + surcharge - relief
                while times and least < limit:
                    bit = random_bit(s, times)
                    times ^= 1 << bit
                    if not klass.ruled or least + s.bids[bit] < limit:
                        cost = _cost_at(s, c, choice, word * 64 + bit, may_clash, limit - least)
                        if cost < limit:
                            best, limit = word * 64 + bit, cost
    return best


@kernel
def tempting_time(s: Walk, c: int, limit: float, crowded_too: bool) -> int:
    """A random time that would cost less than ``limit`` if other classes made way, or NONE."""
    klass, choice = s.classes[c], s.genes[c].choice
    found, seen = NONE, 0
    if s.weights[0].change_price > 0 and is_open(s, c, choice, klass.home_time) and below(s, 2):
        return klass.home_time
    for word in range(klass.words_from, klass.words_to):
        times, candidates = 0, open_times(s, c, choice, word)
        for part in range(PARTS):
            spare = limit - _least_cost(s, c, choice, part)
            left = candidates & s.in_part[part, word] if spare > 0 else 0
            times |= left
            while left and klass.ruled:
                if time_penalty(s, c, choice, word * 64 + lowest_bit(left)) >= spare:
                    times ^= left & -left
                left &= left - 1
        if times and not crowded_too:
            times &= ~_clashing_times(s, c, choice, word)[1]
        seen += count_bits(times)
        if times and below(s, seen) < count_bits(times):
            found = word * 64 + random_bit(s, times)
    if found == NONE and is_open(s, c, choice, klass.home_time):
        return klass.home_time
    return found
