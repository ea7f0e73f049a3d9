"""The falling penalty, in percentages of the plot.

Most of the fall is over in a moment, so most of the width is shared among the improvements and only the rest is time.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import ceil, floor, log10
from typing import NamedTuple

from scheduler.domain.runs.watching import Point, RunProgress

WIDTH_FOR_TIME = 35
TIMES_APART = 22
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
    best: Mark
    bound: Mark | None


def draw_chart(progress: RunProgress, start: Point | None, until: float) -> Chart | None:
    """``start`` stands for the starting schedule, and ``until`` is the seconds that the plot spans."""
    if not progress.trail:
        return None
    points = _changes([start, *progress.trail] if start else progress.trail)
    points.append(points[-1]._replace(seconds=max(progress.seconds, points[-1].seconds)))
    ticks = _ticks(max(progress.lower_bound or 0, *(point.penalty for point in points)))
    span = max(until, points[-1].seconds, 0.001)

    def mark(x: float, penalty: int) -> Mark:
        return Mark(round(x, 2), round(100 - 100 * penalty / ticks[-1], 2), penalty)

    step = (100 - WIDTH_FOR_TIME) / (len(points) - 1)
    marks = [mark(n * step + WIDTH_FOR_TIME * each.seconds / span, each.penalty) for n, each in enumerate(points)]
    lines = [f"M{a.x} {a.y}H{b.x}V{b.y}" for a, b in pairwise(marks)]
    return Chart(
        times=_times(points, marks),
        penalties=[mark(0, tick) for tick in ticks],
        valid="".join(line for line, point in zip(lines, points, strict=False) if point.valid),
        invalid="".join(line for line, point in zip(lines, points, strict=False) if not point.valid),
        start=marks[0] if start else None,
        best=marks[-1],
        bound=mark(0, progress.lower_bound) if progress.lower_bound else None,
    )


def _changes(points: list[Point]) -> list[Point]:
    return points[:1] + [after for before, after in pairwise(points) if before[1:] != after[1:]]


def _ticks(most: int) -> range:
    power = 10 ** floor(log10(max(most / MOST_TICKS, 1)))
    step = next(each * power for each in (1, 2, 5, 10) if each * power * MOST_TICKS >= most)
    return range(0, step * max(ceil(most / step), 1) + 1, step)


def _times(points: list[Point], marks: list[Mark]) -> list[Mark]:
    """From the latest back, as many as have room and say something new."""
    times: list[Mark] = []
    for point, mark in reversed(list(zip(points, marks, strict=True))):
        label = f"{round(point.seconds, 2 if point.seconds < 1 else 1):g} s"
        if not times or (times[-1].x - mark.x >= TIMES_APART and label != times[-1].label):
            times.append(mark._replace(label=label))
    return times
