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


def unpack(words: Array, columns: int) -> Array:
    return np.unpackbits(words.astype("<i8").view(np.uint8), axis=1, count=columns, bitorder="little").view(bool)


def bounds(lengths: Sequence[int] | Array) -> tuple[Array, Array]:
    """Where rows of these lengths start and end when laid end to end."""
    ends = np.cumsum(lengths, dtype=np.int64)
    return ends - lengths, ends


def flatten(rows: Sequence[Sequence[int]]) -> tuple[Array, Array, Array]:
    """The rows end to end, and their bounds."""
    return np.fromiter(chain.from_iterable(rows), np.int32), *bounds([len(row) for row in rows])


class Rows:
    """A table that holds each distinct row once. ``first`` is row 0."""

    def __init__(self, first: Array) -> None:
        self._rows, self._index = [first], {first.tobytes(): 0}

    def add(self, row: Array) -> int:
        if (number := self._index.setdefault(row.tobytes(), len(self._rows))) == len(self._rows):
            self._rows.append(row)
        return number

    def table(self) -> Array:
        return np.array(self._rows)
