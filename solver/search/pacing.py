"""Annealing in slices, so that it can be stopped and is cold by its deadline."""

from __future__ import annotations

from collections.abc import Iterator
from time import monotonic

from solver.deadline import Deadline
from solver.search.walker import Walker

SLICE = 10_000  # moves between looks at the clock: 10 to 100 ms
SMALLEST_STEP = 1e-6  # of an anneal


def anneal_in_slices(walker: Walker, moves: int | None, deadline: Deadline, *, by_clock: bool) -> Iterator[int]:
    """Yields the moves done after each slice. Without ``moves`` it takes all the time left.

    ``by_clock`` lets it cool faster than its count of moves would, where the deadline is too near.
    """
    stride, started, share, done = SLICE // walker.slowness + 1, monotonic(), 0.0, 0
    while share < 1 and (left := deadline.seconds_left()):
        step = stride / moves if moves else SMALLEST_STEP
        if done and by_clock:
            spent = monotonic() - started
            step = max(step, spent / (spent + left) * (1 + stride / done) - share)
        until = min(share + step, 1.0)
        size = round(stride * (until - share) / step) + 1
        walker.anneal(size, share, until)
        share, done = until, done + size
        yield done
