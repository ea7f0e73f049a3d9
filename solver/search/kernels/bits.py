"""Bit sets and random numbers."""

from __future__ import annotations

from typing import Any

import numpy as np
from numba import boolean, int64
from numba.extending import intrinsic

from solver.native.compiler import kernel
from solver.search.kernels.layout import Walk


@intrinsic
def _lowest_bit(typing_context: Any, word: Any) -> Any:
    return int64(int64), lambda context, builder, _, words: builder.cttz(words[0], context.get_constant(boolean, False))


@intrinsic
def _count_bits(typing_context: Any, word: Any) -> Any:
    return int64(int64), lambda context, builder, _, words: builder.ctpop(words[0])


lowest_bit: Any = _lowest_bit
count_bits: Any = _count_bits


@kernel
def scramble(number: int) -> int:
    """The output function of the SplitMix64 generator."""
    mixed: Any = np.uint64(number)
    mixed = (mixed ^ (mixed >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ (mixed >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return int64(mixed ^ (mixed >> np.uint64(31)))


@kernel
def _random_bits(s: Walk) -> int:
    """32 bits. The generator's state is the walk's own, so threads never share a stream."""
    s.counters[0].random += np.uint64(0x9E3779B97F4A7C15)
    return (scramble(int64(s.counters[0].random)) >> 32) & 0xFFFFFFFF


@kernel
def below(s: Walk, limit: int) -> int:
    return (_random_bits(s) * limit) >> 32


@kernel
def uniform(s: Walk) -> float:
    """Strictly between 0 and 1."""
    return (_random_bits(s) + 0.5) * 2.0**-32


@kernel
def random_bit(s: Walk, word: int) -> int:
    for _ in range(below(s, count_bits(word))):
        word &= word - 1
    return lowest_bit(word)


@kernel
def overlap(s: Walk, time: int, other: int) -> int:
    return (s.overlaps[time, other >> 6] >> (other & 63)) & 1


@kernel
def spread(s: Walk, time: int, other: int) -> int:
    return (s.spreads[time, other >> 6] >> (other & 63)) & 1


@kernel
def touch(s: Walk, time: int, other: int) -> int:
    return (s.touches[time, other >> 6] >> (other & 63)) & 1
