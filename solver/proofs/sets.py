"""Sets of times, rooms or classes, as integers with one bit for each member."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import reduce
from operator import or_

ALL = -1
Tiers = tuple[tuple[int, int], ...]  # each cost with the set that has it, cheapest first


def where(tests: Iterable[object]) -> int:
    """The positions of those that are true."""
    return sum(1 << n for n, passes in enumerate(tests) if passes)


def union(sets: Iterable[int]) -> int:
    return reduce(or_, sets, 0)


def bits(number: int) -> Iterator[int]:
    while number:
        lowest = number & -number
        yield lowest.bit_length() - 1
        number ^= lowest


def largest(sets: Iterable[int]) -> list[int]:
    """Without repeats, empty sets, and those that lie inside another."""
    kept: list[int] = []
    for each in sorted(set(sets) - {0}, key=lambda each: (-each.bit_count(), each)):
        if not any(each & other == each for other in kept):
            kept.append(each)
    return kept


def split(whole: int, cuts: Iterable[int]) -> list[int]:
    """The fewest pieces of ``whole`` that each lie inside or outside every cut."""
    pieces = [whole] if whole else []
    for cut in dict.fromkeys(cuts):
        pieces = [part for piece in pieces for part in (piece & cut, piece & ~cut) if part]
    return pieces


def tiers(whole: int, charges: Iterable[tuple[int, int]]) -> Tiers:
    """The members of ``whole`` by what they cost, where each charge is a cost and a set that pays it."""
    found = {0: whole}
    for cost, charged in charges:
        before, found = found, defaultdict(int)
        for total, members in before.items():
            if members & charged:
                found[total + cost] |= members & charged
            if members & ~charged:
                found[total] |= members & ~charged
    return tuple(sorted(found.items()))
