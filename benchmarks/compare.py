"""Compare the default, the thesis's algorithm and CP-SAT on the thesis's kinds of term, or on term folders."""

from __future__ import annotations

import shutil
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from decimal import Decimal
from itertools import product
from pathlib import Path

from benchmarks.arguments import add_output_arguments, positive
from benchmarks.cases import STARTS, Case
from benchmarks.compare_tables import comparison_tables
from benchmarks.generator import LEAST_TOLERANCE, generate_term
from benchmarks.machine import describe_machine
from benchmarks.markdown import publish, slashed
from benchmarks.measure import SOLVERS
from benchmarks.printed import PRINTED, Printed
from benchmarks.records import Records
from solver import Options, Problem
from solver.thesis.refusals import unmodelled
from termfiles import read_term


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("terms", nargs="*", type=Path, help="term folders or workbooks (default: generated terms)")
    parser.add_argument("--time-limit", type=positive(float), default=10.0, help="seconds a run")
    parser.add_argument("--seeds", type=positive(int), default=1, help="runs of each case")
    parser.add_argument("--solvers", nargs="+", choices=SOLVERS, default=SOLVERS)
    parser.add_argument("--starts", nargs="+", choices=STARTS, default=STARTS)
    parser.add_argument("--tolerances", nargs="+", type=float, help="default: Table 4.2's, or a folder's own")
    parser.add_argument("--professors", nargs="+", type=int, choices=(100, 200, 300), default=(100, 200, 300))
    parser.add_argument("--balances", nargs="+", choices=LEAST_TOLERANCE, default=list(LEAST_TOLERANCE))
    parser.add_argument("--resume", action="store_true", help="keep the runs already recorded in the output folder")
    add_output_arguments(parser)


def run(args: Namespace) -> None:
    printed = [] if args.terms else [row for row in PRINTED if _is_chosen(row, args)]
    kind = "folders" if args.terms else "generated"
    records, plot = Records(args.out / f"{kind}.jsonl", args.resume), args.out / f"{kind}-plot.png"
    runs = [
        records.measure(Case(name, problem, start), solver, args.time_limit, seed)
        for name, problem in _terms(args, printed)
        for start, solver, seed in product(args.starts, _able(args.solvers, name, problem), range(args.seeds))
    ]
    if not runs:
        raise SystemExit("Nothing matches these choices. Table 4.2 has overload from tolerance 1, and underload at 2.")
    method = f"Limit {args.time_limit:g} s a run; seeds a case: {args.seeds}; starts: {slashed(args.starts)}."
    blocks = {"method": f"{method} Measured on {describe_machine()}.", **comparison_tables(runs, printed)}
    blocks["plot"] = f"![Penalty against time]({plot.name})"
    publish({f"{kind}-{name}": block for name, block in blocks.items()}, args.out, args.page)

    from benchmarks.plot import plot_traces  # Matplotlib is an extra, and the tables don't need it

    plot_traces(runs, plot)
    if args.page and args.page.parent.resolve() != args.out.resolve():
        shutil.copy(plot, args.page.parent)


def _is_chosen(row: Printed, args: Namespace) -> bool:
    tolerated = args.tolerances is None or float(row.tolerance) in args.tolerances
    return tolerated and int(row.professors) in args.professors and row.balance in args.balances


def _terms(args: Namespace, printed: list[Printed]) -> Iterator[tuple[str, Problem]]:
    for row in printed:
        yield row.term, generate_term(int(row.professors), row.balance).with_settings(tolerance=Decimal(row.tolerance))
    names = [path.resolve().name for path in args.terms]
    for name, path, problem in zip(names, args.terms, [read_term(path) for path in args.terms], strict=True):
        label = name if names.count(name) == 1 else str(path)
        for tolerance in args.tolerances or [problem.settings.tolerance]:
            yield label, problem.with_settings(tolerance=Decimal(str(tolerance)))


def _able(solvers: list[str], name: str, problem: Problem) -> list[str]:
    if "thesis" in solvers and (refusals := unmodelled(problem, Options())):
        print(f"{name}: thesis is left out. {refusals[0].text}")
        return [solver for solver in solvers if solver != "thesis"]
    return solvers
