"""A row for each term and tolerance, with the thesis's printed figures first where it has them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from statistics import mean, median

from benchmarks.markdown import NOTHING, figure, slashed, table
from benchmarks.measure import Measurement
from benchmarks.printed import Printed
from benchmarks.records import grouped

Runs = Sequence[Measurement]
Cells = dict[str, object]


def comparison_tables(runs: Runs, printed: Sequence[Printed]) -> dict[str, str]:
    groups = grouped(runs, lambda run: (run.term, run.tolerance))
    beside = {(row.term, row.tolerance): row for row in printed}

    def rows(cells: Callable[[Runs, Printed | None], Cells]) -> str:
        keys = dict.fromkeys([*beside, *groups])
        return table(
            [{"Term": key[0], "Tolerance": key[1], **cells(groups.get(key, []), beside.get(key))} for key in keys]
        )

    return {"penalties": rows(_penalties), "preferences": rows(_preferences), "times": rows(_times)}


def _penalties(runs: Runs, printed: Printed | None) -> Cells:
    cells: Cells = {"Printed start": printed.start, "Printed result": printed.penalty} if printed else {}
    for solver, own in _by_solver(runs).items():
        cells[f"`{solver}`"] = slashed(map(_mean_penalty, grouped(own, lambda run: run.start).values()))
    if runs:
        bounds = [run.lower_bound / max(run.sections, 1) for run in runs if run.lower_bound is not None]
        cells |= {"Bound": figure(max(bounds, default=None), 2), "Sections": runs[0].sections}
    return cells


def _mean_penalty(runs: Runs) -> str:
    """Of the valid runs, with their number if that is not all."""
    if not (valid := [run.penalty / max(run.sections, 1) for run in runs if run.valid]):
        return NOTHING
    return figure(mean(valid), 2) + (f" ({len(valid)} of {len(runs)})" if len(valid) < len(runs) else "")


def _preferences(runs: Runs, printed: Printed | None) -> Cells:
    cells: Cells = {}
    for whose in ("course", "professor"):
        if printed:
            cells[f"Printed {whose}s"] = getattr(printed, f"{whose}_shares")
        for solver, own in _by_solver(runs).items():
            shares = [getattr(run, f"{whose}_shares") for run in own if run.valid]
            cells[f"`{solver}` {whose}s"] = (
                slashed(figure(mean(level)) for level in zip(*shares, strict=True)) or NOTHING
            )
    return cells


def _times(runs: Runs, printed: Printed | None) -> Cells:
    cells: Cells = {"Printed CPU": printed.cpu_seconds} if printed else {}
    for solver, own in _by_solver(runs).items():
        unaided = [run for run in own if run.start != "complete"] or own
        firsts = [run.first_valid for run in unaided if run.first_valid is not None]
        cpu, overrun = mean(run.cpu_seconds for run in own), max(run.overrun for run in own)
        cells[f"`{solver}`"] = slashed(figure(each, 1) for each in (median(firsts) if firsts else None, cpu, overrun))
    return cells


def _by_solver(runs: Runs) -> dict[str, list[Measurement]]:
    return grouped(runs, lambda run: run.solver)
