"""Run the default from an empty start, with many seeds, on terms whose best known penalties a CSV file lists."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from decimal import Decimal
from pathlib import Path
from statistics import median

from benchmarks.arguments import add_output_arguments, positive
from benchmarks.cases import Case
from benchmarks.machine import describe_machine
from benchmarks.markdown import NOTHING, figure, publish, slashed, table
from benchmarks.measure import Measurement
from benchmarks.records import Records
from termfiles import read_term
from termfiles.tables import read_sheets
from termfiles.values import read_count, read_number

COLUMNS = ("term", "tolerance", "best_found")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help=f"has the columns {', '.join(COLUMNS)}; terms are folders beside it")
    parser.add_argument("--time-limit", type=positive(float), default=10.0, help="seconds a run")
    parser.add_argument("--seeds", type=positive(int), default=10, help="runs of each term")
    parser.add_argument(
        "--only", nargs="+", default=[""], metavar="TEXT", help="terms whose names contain any of these"
    )
    parser.add_argument("--stop-at-best", action="store_true", help="end a run when it reaches best_found")
    parser.add_argument("--full-seeds", type=int, default=0, help="with --stop-at-best, let this many runs go on")
    parser.add_argument("--resume", action="store_true", help="keep the runs already recorded in the output folder")
    add_output_arguments(parser)


def run(args: Namespace) -> None:
    listed = _read(args.file, args.only)
    records, rows = Records(args.out / "reference.jsonl", args.resume), []
    full = args.full_seeds if args.stop_at_best else args.seeds
    for term, tolerance, best in listed:
        case = Case(term, read_term(args.file.parent / term).with_settings(tolerance=tolerance))
        goals = [None if seed < full else best for seed in range(args.seeds)]
        runs = [records.measure(case, "csa", args.time_limit, seed, goal) for seed, goal in enumerate(goals)]
        rows.append(_row(runs, runs[:full], best))
    method = f"Limit {args.time_limit:g} s a run; seeds a term: {args.seeds}, with {min(full, args.seeds)} run in full."
    publish({"reference": f"{method} Measured on {describe_machine()}.\n\n{table(rows)}"}, args.out, args.page)


def _read(path: Path, only: list[str]) -> list[tuple[str, Decimal, int]]:
    rows = [row for sheet in read_sheets(path.read_bytes(), path.name) for row in sheet.rows]
    headings = [cell.casefold() for cell in rows[0].cells] if rows else []
    if not set(COLUMNS) <= set(headings):
        raise SystemExit(f"The first row of {path} must name the columns {', '.join(COLUMNS)}.")
    listed = []
    for row in rows[1:]:
        term, tolerance, best = (row.cell(headings.index(column)) for column in COLUMNS)
        try:
            listed.append((term, read_number(tolerance), read_count(best)))
        except ValueError as error:
            raise SystemExit(f"{path}, row {row.number}: {error}") from None
    if not (chosen := [row for row in listed if any(text in row[0] for text in only)]):
        raise SystemExit(f"{path} lists no such term.")
    return chosen


def _row(runs: list[Measurement], full: list[Measurement], best: int) -> dict[str, object]:
    reached = [seconds for run in runs if (seconds := run.reached(best)) is not None]
    penalties = [run.penalty for run in full if run.valid]
    firsts = [run.first_valid for run in runs if run.first_valid is not None]
    return {
        "Term": runs[0].term,
        "Tolerance": runs[0].tolerance,
        "Sections": runs[0].sections,
        "Reference": figure(best),
        "Reached": f"{len(reached)} of {len(runs)}",
        "Seconds to reach": slashed(figure(pick(reached), 1) for pick in (median, max)) if reached else NOTHING,
        "Full run": figure(median(penalties) if penalties else None),
        "Bound": figure(max((run.lower_bound for run in runs if run.lower_bound is not None), default=None)),
        "First valid": figure(max(firsts), 1) if len(firsts) == len(runs) else f"{len(firsts)} of {len(runs)} valid",
        "Overrun": figure(max(run.overrun for run in runs), 1),
    }
