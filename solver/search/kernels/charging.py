"""Points of a tie, a week or a cap, which go to the penalty or to the shape."""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.layout import NOW, Walk


@kernel
def charge(s: Walk, shapes: bool, points: int) -> None:
    if shapes:
        s.tallies[NOW].shaping += points
    else:
        s.tallies[NOW].penalty += points


@kernel
def point_price(s: Walk, shapes: bool) -> float:
    return s.weights[0].shape_price if shapes else 1.0
