"""Time and peak memory of the default on ever larger overloaded terms, each in a fresh process."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from concurrent.futures import ProcessPoolExecutor

from benchmarks.additions import with_rooms, with_rules
from benchmarks.arguments import add_output_arguments, positive
from benchmarks.cases import Case
from benchmarks.generator import generate_term
from benchmarks.machine import describe_machine
from benchmarks.markdown import figure, publish, table
from benchmarks.measure import Measurement, measure
from solver import prepare


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--professors", nargs="+", type=positive(int), default=[300, 1000, 3000])
    parser.add_argument("--qualified", type=positive(int), default=40, help="professors a section")
    parser.add_argument(
        "--time-limit", type=positive(float), default=60.0, help="for the largest; others in proportion"
    )
    parser.add_argument(
        "--rules", type=int, default=3, help="a section, in one more run at the largest size; 0 for none"
    )
    parser.add_argument("--seed", type=int, default=0)
    add_output_arguments(parser)


def run(args: Namespace) -> None:
    rows = []
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as fresh:
        fresh.submit(prepare).result()  # so that no size pays for the compiler's memory
        cases = [(each, 0) for each in args.professors] + [(max(args.professors), args.rules)] * (args.rules > 0)
        for professors, rules in cases:
            limit = args.time_limit * professors / max(args.professors)
            found, megabytes = fresh.submit(_measure, professors, args.qualified, rules, limit, args.seed).result()
            print(f"{found}, {megabytes:.0f} MB", flush=True)
            rows.append(_row(professors, rules, found, megabytes))
    publish({"scaling": f"Measured on {describe_machine()}.\n\n{table(rows)}"}, args.out, args.page)


def _measure(professors: int, qualified: int, rules: int, time_limit: float, seed: int) -> tuple[Measurement, float]:
    import resource  # not on Windows, where the other commands still work

    problem = generate_term(professors, "overload", qualified=qualified)
    if rules:
        problem = with_rules(with_rooms(problem), rules * len(problem.sections))
    found = measure(Case(f"overload-{professors}", problem), "csa", time_limit, seed)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return found, peak / 1e6


def _row(professors: int, rules: int, found: Measurement, megabytes: float) -> dict[str, object]:
    return {
        "Professors": figure(professors),
        "Sections": figure(found.sections),
        "Rules": figure(rules * found.sections),
        "Limit": figure(found.time_limit, 1),
        "First valid": figure(found.first_valid, 1),
        "Under 1.0": figure(found.reached(found.sections - 1), 1),
        "Penalty": figure(found.penalty / found.sections if found.valid else None, 2),
        "Bound": figure(None if found.lower_bound is None else found.lower_bound / found.sections, 2),
        "Overrun": figure(found.overrun, 1),
        "Peak MB": figure(megabytes),
    }
