"""Caps on how many classes meet at once, or at certain times. Pinned classes are counted before the search starts."""

from __future__ import annotations

from solver.native.compiler import kernel
from solver.search.kernels.charging import charge, point_price
from solver.search.kernels.layout import BANNED, NOW, Walk

FIRST_CELL = 0.6  # of a soft cap's weight, for raising its peak. The rest is for further cells that reach the peak


@kernel
def cells_of(s: Walk, cap: int, time: int) -> tuple[int, int]:
    """A slice of ``moments``, which counts from the cap's first cell."""
    times = s.caps[cap].times
    if times < 0:
        return s.times[time].moments_from, s.times[time].moments_to
    return len(s.moments) - 1, len(s.moments) - 1 + ((s.time_sets[times, time >> 6] >> (time & 63)) & 1)


@kernel
def _level(height: int, cells: int) -> float:
    """Only the peak counts in the penalty. The search also pays for its width, to be led toward lowering it."""
    return height - (1 - FIRST_CELL) / cells if height > 0 else 0.0


@kernel
def cap_cost(s: Walk, cap: int, time: int, sign: int) -> float:
    """Each class over a hard cap counts for more than the last, so that a best attempt spreads the excess out."""
    (first, last), weight, peak = cells_of(s, cap, time), s.caps[cap].weight, s.peaks[cap]
    tolls, faults, above, level = 0.0, 0, 0, 0
    for i in range(first, last):
        cell = s.caps[cap].cells_from + s.moments[i]
        over = s.excess[cell] + 1
        if over > 0:
            faults, tolls = faults + over, tolls + over * s.tolls[cell]
            above, level = above + (over > peak.height), level + (over == peak.height)
    if weight == BANNED:
        s.tallies[NOW].faults += sign * faults
        return tolls
    charge(s, s.caps[cap].shapes, sign * weight * (above > 0))
    if s.caps[cap].times >= 0:
        return float(weight * above)
    after = _level(peak.height + 1, above) if above else _level(peak.height, peak.cells + level)
    return weight * point_price(s, s.caps[cap].shapes) * (after - _level(peak.height, peak.cells))


@kernel
def find_peak(s: Walk, cap: int) -> None:
    peak = s.peaks[cap]
    peak.height = peak.cells = 0
    for cell in range(s.caps[cap].cells_from, s.caps[cap].cells_to):
        if s.excess[cell] > peak.height:
            peak.height, peak.cells = s.excess[cell], 0
        peak.cells += s.excess[cell] == peak.height


@kernel
def count_in_caps(s: Walk, c: int, time: int, sign: int) -> None:
    for n in range(s.classes[c].caps_from, s.classes[c].caps_to):
        cap = s.capped[n]
        (first, last), peak = cells_of(s, cap, time), s.peaks[cap]
        for i in range(first, last):
            cell = s.caps[cap].cells_from + s.moments[i]
            higher = s.excess[cell] + (sign > 0)
            s.excess[cell] += sign
            if higher > peak.height:
                peak.height, peak.cells = higher, 0
            peak.cells += sign * (higher == peak.height)
        if peak.height and not peak.cells:
            find_peak(s, cap)
