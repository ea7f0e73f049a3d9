"""Choosing a time for a class that has been lifted out of the schedule."""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.bits import below, count_bits, random_bit
from solver.search.kernels.costs import cost_without_rivals, has_moved, part_penalty, rivals_cost, roster_of, teachers
from solver.search.kernels.layout import NONE, PARTS, Walk
from solver.search.kernels.shared import find_room


@kernel
def open_times(s: Walk, c: int, choice: int, word: int) -> int:
    times = s.allowed[c, word]
    return times & s.available[s.choices[choice].professor, word] if s.classes[c].heeds_professor else times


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
    """At any time in this part of the day but the start's."""
    return part_penalty(s, c, choice, part) + has_moved(s, c, choice, NONE) * s.weights[0].change_price


@kernel
def _cost_at(s: Walk, c: int, choice: int, time: int, may_clash: bool) -> float:
    room = find_room(s, c, time) if s.classes[c].shares else NONE
    cost = cost_without_rivals(s, c, choice, time, room, 0)
    return cost + rivals_cost(s, c, time, 0) if may_clash else cost


@kernel
def best_time(s: Walk, c: int, limit: float) -> int:
    """The cheapest time that costs less than ``limit``, or NONE. Ties fall at random, but the start's time wins."""
    klass, choice = s.classes[c], s.genes[c].choice
    best, floor = NONE, s.choices[choice].floor
    if is_open(s, c, choice, klass.home_time) and (s.weights[0].change_price > 0 or klass.time_fixed):
        cost = _cost_at(s, c, choice, klass.home_time, True)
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
            for m in range(PARTS):
                part = (m + (turn >> 8)) & (PARTS - 1)
                times = candidates & s.in_part[part, word]
                least = _least_cost(s, c, choice, part) + surcharge
                while times and least < limit:
                    bit = random_bit(s, times)
                    times ^= 1 << bit
                    cost = _cost_at(s, c, choice, word * 64 + bit, may_clash)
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
        times = 0
        for part in range(PARTS):
            if _least_cost(s, c, choice, part) < limit:
                times |= s.in_part[part, word]
        times &= open_times(s, c, choice, word)
        if times and not crowded_too:
            times &= ~_clashing_times(s, c, choice, word)[1]
        seen += count_bits(times)
        if times and below(s, seen) < count_bits(times):
            found = word * 64 + random_bit(s, times)
    if found == NONE and is_open(s, c, choice, klass.home_time):
        return klass.home_time
    return found
