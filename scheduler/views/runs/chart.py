"""The falling penalty, in percentages of the plot. Time is logarithmic, since most of the fall is over in a moment."""

from dataclasses import dataclass
from itertools import pairwise
from math import ceil, floor, log10
from typing import NamedTuple

from scheduler.domain.runs.watching import Point, RunProgress

EARLIEST = 0.001  # seconds
MOST_TICKS = 5


class Mark(NamedTuple):
    x: float
    y: float
    label: object


@dataclass(frozen=True)
class Chart:
    times: list[Mark]
    penalties: list[Mark]
    valid: str  # SVG paths: where the best was valid, and where it was not yet
    invalid: str
    start: Mark | None
    best: Mark | None
    bound: Mark | None


class _Scales:
    def __init__(self, first: float, last: float, top: int) -> None:
        self.low = floor(log10(max(first, EARLIEST)) - 0.1)
        self.high = max(log10(max(last, EARLIEST)), self.low + 1)
        power = 10 ** floor(log10(max(top / MOST_TICKS, 1)))
        self.step = next(each * power for each in (1, 2, 5, 10) if each * power * MOST_TICKS >= top)
        self.top = self.step * max(ceil(top / self.step), 1)

    def mark(self, seconds: float, penalty: int, label: object = None) -> Mark:
        x = (log10(max(seconds, 10**self.low)) - self.low) / (self.high - self.low)
        return Mark(round(100 * x, 2), round(100 - 100 * penalty / self.top, 2), penalty if label is None else label)


def draw_chart(progress: RunProgress, start: int | None, until: float) -> Chart | None:
    """``start`` is the starting schedule's penalty, and ``until`` the seconds that the plot spans."""
    if not progress.trail:
        return None
    trail = [*progress.trail, progress.trail[-1]._replace(seconds=progress.seconds)]
    top = max(start or 0, progress.lower_bound or 0, *(point.penalty for point in trail))
    scales = _Scales(trail[0].seconds, max(until, progress.seconds), top)
    powers = range(scales.low, floor(scales.high) + 1)
    return Chart(
        times=[scales.mark(10**power, 0, f"{10**power:g} s") for power in powers],
        penalties=[scales.mark(0, penalty) for penalty in range(0, scales.top + 1, scales.step)],
        valid=_steps(scales, trail, valid=True),
        invalid=_steps(scales, trail, valid=False),
        start=None if start is None else scales.mark(0, start),
        best=scales.mark(trail[-1].seconds, trail[-1].penalty),
        bound=scales.mark(0, progress.lower_bound) if progress.lower_bound else None,
    )


def _steps(scales: _Scales, trail: list[Point], *, valid: bool) -> str:
    marks = [(scales.mark(point.seconds, point.penalty), point.valid) for point in trail]
    return "".join(f"M{a.x} {a.y}H{b.x}V{b.y}" for (a, was_valid), (b, _) in pairwise(marks) if was_valid == valid)
