"""Turning lists and truth tables into the kernels' flat arrays and bit sets."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

import numpy as np

from solver.search.kernels.layout import Array


def pack(table: Array) -> Array:
    """Each row of a truth table as a row of 64-bit words."""
    rows, columns = table.shape
    packed = np.zeros((rows, -(-columns // 64) * 8), np.uint8)
    packed[:, : -(-columns // 8)] = np.packbits(table, axis=1, bitorder="little")
    return packed.view("<i8").astype(np.int64, copy=False)


def flatten(rows: Sequence[Sequence[int]]) -> tuple[Array, Array, Array]:
    """The rows end to end, with where each starts and where it ends."""
    lengths = np.array([len(row) for row in rows], np.int64)
    ends = np.cumsum(lengths)
    return np.fromiter(chain.from_iterable(rows), np.int32, lengths.sum()), ends - lengths, ends
