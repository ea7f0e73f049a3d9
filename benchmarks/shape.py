"""The shape of the default's timetables, beside that of each term's own schedule and of a run that breaks no ties."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path
from time import perf_counter

from benchmarks.arguments import add_output_arguments, positive
from benchmarks.machine import describe_machine
from benchmarks.markdown import figure, publish, table
from solver import Options, Problem, Schedule, prepare, score, shape_of, solve
from solver.shape import losses_of
from termfiles import read_term

HEADINGS = ("Penalty", "Stacked pairs", "Peak", "Five-day professors", "Teaching days", "Worst off")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("terms", type=Path, nargs="+", metavar="TERM", help="a folder or a workbook")
    parser.add_argument("--time-limit", type=positive(float), default=10.0, help="seconds")
    parser.add_argument("--seeds", type=positive(int), default=10, help="runs of each term; odd ones start empty")
    add_output_arguments(parser)


def run(args: Namespace) -> None:
    prepare()
    rows, options = [], Options(time_limit=args.time_limit)
    for path in args.terms:
        problem = read_term(path, warn=lambda _: None)
        own, plain = (problem.given, None), _solved(problem, replace(options, shape=False))
        shaped = [_solved(problem, replace(options, seed=seed)) for seed in range(args.seeds)]
        for name, runs in (("Its own", [own]), ("No ties broken", [plain]), ("The default", shaped)):
            rows.append({"Term": path.stem, "Schedule": name} | _cells(problem, runs))
            print(*rows[-1].values(), sep=", ", flush=True)
    method = (
        f"The range over {args.seeds} seeds, with a limit of {args.time_limit:g} s. Measured on {describe_machine()}."
    )
    publish({"shape": f"{method}\n\n{table(rows)}"}, args.out, args.page)


Timed = tuple[Schedule, float | None]


def _solved(problem: Problem, options: Options) -> Timed:
    began = perf_counter()
    schedule = solve(replace(problem), options, start={} if options.seed % 2 else None).schedule
    return schedule, perf_counter() - began


def _cells(problem: Problem, runs: list[Timed]) -> dict[str, str]:
    columns = zip(*(_figures(problem, schedule) for schedule, _ in runs), strict=True)
    ranges = (" to ".join(map(figure, sorted({min(column), max(column)}))) for column in columns)
    slowest = max((seconds for _, seconds in runs if seconds), default=None)
    return dict(zip(HEADINGS, ranges, strict=True)) | {"Most seconds": figure(slowest, 1)}


def _figures(problem: Problem, schedule: Schedule) -> tuple[int, ...]:
    scored = score(problem, schedule)
    return scored.penalty, *shape_of(problem, schedule), max(losses_of(problem, scored).values(), default=0)
