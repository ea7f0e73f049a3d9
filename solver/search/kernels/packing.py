"""How many alike classes one professor can teach in a part of the day."""

from __future__ import annotations

from solver.native.compiler import entry, kernel
from solver.native.reference import refer_to
from solver.search.kernels.bits import below, overlap, random_bit
from solver.search.kernels.costs import is_trio
from solver.search.kernels.layout import Walk

TRIES = 40


@kernel
def _fits(s: Walk, time: int, count: int, trios_too: bool) -> bool:
    for i in range(count):
        if overlap(s, time, s.week[i]):
            return False
        for j in range(0 if trios_too else i):
            if is_trio(s, time, s.week[i], s.week[j]):
                return False
    return True


@kernel
def _fullest_week(s: Walk, c: int, part: int, trios_too: bool) -> int:
    """The best of some random greedy weeks: at worst too few, which only makes a draft wary."""
    klass, most = s.classes[c], 0
    for _ in range(TRIES):
        count, words = 0, klass.words_to - klass.words_from
        turn = below(s, words)
        for n in range(words):
            word = klass.words_from + (n + turn) % words
            times = s.allowed[c, word] & s.in_part[part, word]
            while times and count < len(s.week):
                bit = random_bit(s, times)
                times ^= 1 << bit
                if _fits(s, word * 64 + bit, count, trios_too):
                    s.week[count] = word * 64 + bit
                    count += 1
        most = max(most, count)
    return most


@entry
def count_fitting(walk: Walk, c: int, part: int) -> tuple[int, int]:
    """With no three back to back, and at all."""
    s = refer_to(walk)
    apart = _fullest_week(s, c, part, False)
    return apart, max(apart, _fullest_week(s, c, part, True))
