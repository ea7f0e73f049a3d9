"""Run the default from an empty start, with many seeds, on terms whose best known penalties a CSV file lists."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from decimal import Decimal
from math import inf
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.arguments import add_output_arguments, positive
from benchmarks.cases import Case
from benchmarks.machine import describe_machine
from benchmarks.markdown import NOTHING, figure, publish, slashed, table
from benchmarks.measure import CP_SAT, Measurement
from benchmarks.records import Records
from termfiles import read_term
from termfiles.tables import read_sheets
from termfiles.values import read_count, read_number

OPTIONAL = ("tolerance", "seconds")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file",
        type=Path,
        help="has the columns term (a folder beside it) and best_found, and may have tolerance, seconds and target",
    )
    parser.add_argument("--time-limit", type=positive(float), default=10.0, help="seconds, where the file gives none")
    parser.add_argument("--cp-sat", type=positive(float), metavar="SECONDS", help="also run CP-SAT once on each term")
    parser.add_argument("--seeds", type=positive(int), default=10, help="runs of each term")
    parser.add_argument(
        "--only", nargs="+", default=[""], metavar="TEXT", help="terms whose names contain any of these"
    )
    parser.add_argument("--stop-at-best", action="store_true", help="end a run when it reaches best_found")
    parser.add_argument("--full-seeds", type=int, default=0, help="with --stop-at-best, let this many runs go on")
    parser.add_argument("--resume", action="store_true", help="keep the runs already recorded in the output folder")
    add_output_arguments(parser)


class Listed(NamedTuple):
    term: str
    best: int
    tolerance: Decimal | None
    seconds: float | None


def run(args: Namespace) -> None:
    records, rows = Records(args.out / f"{args.file.stem}.jsonl", args.resume), []
    full = args.full_seeds if args.stop_at_best else args.seeds
    for term, best, tolerance, seconds in _read(args.file, args.only):
        problem = read_term(args.file.parent / term, warn=lambda _: None)
        case, limit = (
            Case(term, problem if tolerance is None else problem.with_settings(tolerance=tolerance)),
            seconds or args.time_limit,
        )
        goals = [None if seed < full else best for seed in range(args.seeds)]
        runs = [records.measure(case, "csa", limit, seed, goal) for seed, goal in enumerate(goals)]
        rows.append(_row(runs, runs[:full], best))
        if args.cp_sat:
            rows[-1] |= _beside(runs, records.measure(case, CP_SAT, args.cp_sat, 0))
    method = f"Seeds a term: {args.seeds}, with {min(full, args.seeds)} run in full. Measured on {describe_machine()}."
    publish({args.file.stem: f"{method}\n\n{table(rows)}"}, args.out, args.page)


def _read(path: Path, only: list[str]) -> list[Listed]:
    rows = [row for sheet in read_sheets(path.read_bytes(), path.name) for row in sheet.rows]
    headings = [cell.casefold() for cell in rows[0].cells] if rows else []
    if not {"term", "best_found"} <= set(headings):
        raise SystemExit(f"The first row of {path} must name the columns term and best_found.")
    listed = []
    for row in rows[1:]:
        cells = {heading: text for position, heading in enumerate(headings) if (text := row.cell(position))}
        try:
            tolerance, seconds = (read_number(cells[name]) if name in cells else None for name in OPTIONAL)
            best = read_count(cells.get("target") or cells.get("best_found", ""))
        except ValueError as error:
            raise SystemExit(f"{path}, row {row.number}: {error}") from None
        listed.append(Listed(cells.get("term", ""), best, tolerance, float(seconds) if seconds else None))
    if not (chosen := [row for row in listed if any(text in row.term for text in only)]):
        raise SystemExit(f"{path} lists no such term.")
    return chosen


def _beside(runs: list[Measurement], other: Measurement) -> dict[str, object]:
    """CP-SAT's result and when it had it, and how soon the default had one as good."""
    if not other.valid:
        return {"CP-SAT": "none valid"}
    matched = [inf if (seconds := run.reached(other.penalty)) is None else seconds for run in runs]
    return {
        "CP-SAT": f"{figure(other.penalty)} at {figure(other.trace[-1][0], 1)} s",
        "Seconds to match": figure(median(matched), 1) if median(matched) < inf else NOTHING,
    }


def _row(runs: list[Measurement], full: list[Measurement], best: int) -> dict[str, object]:
    reached = [seconds for run in runs if (seconds := run.reached(best)) is not None]
    penalties = [run.penalty for run in full if run.valid]
    firsts = [run.first_valid for run in runs if run.first_valid is not None]
    return {
        "Term": runs[0].term,
        "Tolerance": runs[0].tolerance,
        "Sections": runs[0].sections,
        "Limit": f"{runs[0].time_limit:g}",
        "Reference": figure(best),
        "Reached": f"{len(reached)} of {len(runs)}",
        "Seconds to reach": slashed(figure(pick(reached), 1) for pick in (median, max)) if reached else NOTHING,
        "Full run": figure(median(penalties) if penalties else None),
        "Bound": figure(max((run.lower_bound for run in runs if run.lower_bound is not None), default=None)),
        "First valid": figure(max(firsts), 1) if len(firsts) == len(runs) else f"{len(firsts)} of {len(runs)} valid",
        "Overrun": figure(max(run.overrun for run in runs), 1),
    }
