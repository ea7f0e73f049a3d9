"""Penalty against time, with a panel for each term and tolerance."""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter

from benchmarks.cases import STARTS
from benchmarks.measure import Measurement
from benchmarks.records import grouped

STYLES = {"csa": ("#0b6bcb", "-"), "thesis": ("#d9730d", "--"), "cp-sat": ("#2e7d4f", "-.")}
COLUMNS = 3
EARLIEST = 0.05  # seconds: a logarithmic axis has no zero


def plot_traces(runs: Sequence[Measurement], path: Path) -> None:
    """Only the runs from the emptiest start are drawn."""
    start = max((run.start for run in runs), key=STARTS.index)
    panels = grouped((run for run in runs if run.start == start), lambda run: f"{run.term}, tolerance {run.tolerance}")
    columns, rows = min(len(panels), COLUMNS), ceil(len(panels) / COLUMNS)
    figure = Figure(figsize=(max(3.8 * columns, 6), 2.3 * rows + 1), layout="constrained")
    for position, (title, drawn) in enumerate(panels.items(), 1):
        _draw(figure.add_subplot(rows, columns, position), title, drawn)
    lines = {str(line.get_label()): line for axes in figure.axes for line in axes.lines}
    figure.legend(list(lines.values()), list(lines), loc="outside upper center", ncols=len(lines), frameon=False)
    figure.supxlabel(f"Seconds from the {start} start", fontsize=10)
    figure.supylabel("Best valid penalty a section", fontsize=10)
    figure.savefig(path, dpi=100)


def _draw(axes: Axes, title: str, runs: Sequence[Measurement]) -> None:
    sections = max(runs[0].sections, 1)
    for run in runs:
        points = [*run.trace, (run.seconds, run.penalty)] if run.valid else []
        seconds, penalties = [max(at, EARLIEST) for at, _ in points], [penalty / sections for _, penalty in points]
        colour, dashes = STYLES[run.solver]
        axes.step(seconds, penalties, dashes, where="post", color=colour, label=run.solver, marker=".", markersize=3)
    if bound := max(run.lower_bound or 0 for run in runs):
        axes.axhline(bound / sections, color="grey", linestyle=":", label="lower bound")
    axes.set(xscale="log", xlim=(EARLIEST * 0.9, runs[0].time_limit * 1.3), ylim=(0, None))
    axes.xaxis.set_major_formatter(FormatStrFormatter("%g"))
    axes.set_title(title, fontsize=10)
    axes.spines[["top", "right"]].set_visible(False)
