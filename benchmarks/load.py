"""Many people using the site while two runs are solving, on private PostgreSQL and Redis servers."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from random import Random
from secrets import token_hex
from tempfile import TemporaryDirectory
from time import monotonic

import numpy as np

from benchmarks.arguments import add_output_arguments, positive
from benchmarks.machine import describe_machine
from benchmarks.markdown import figure, publish, table
from benchmarks.site.campus import Campus
from benchmarks.site.people import Timing, browse, watch
from benchmarks.site.processes import run_python, wait_for
from benchmarks.site.visitor import Visitor

RUNS = 2
WATCHING = 5  # one person in this many watches a run


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--people", type=positive(int), default=50)
    parser.add_argument("--seconds", type=positive(int), default=60)
    parser.add_argument("--professors", type=positive(int), default=100, help="in each of the two departments")
    add_output_arguments(parser)


def run(args: Namespace) -> None:
    with TemporaryDirectory() as folder, ExitStack() as stack:
        campus = Campus(stack, Path(folder), COURSEWRIGHT_RUN_MOST_SECONDS=args.seconds + 600)
        plans, people = _open(campus, args)
        runs = [_start(people[n], plan, args.seconds + 600) for n, plan in enumerate(plans)]
        until = monotonic() + args.seconds
        doings = [
            browse(person, plans[n % RUNS], until, Random(n)) if n % WATCHING else watch(person, runs[n % RUNS], until)
            for n, person in enumerate(people)
        ]
        with ThreadPoolExecutor(len(people)) as threads:
            timings = [timing for done in threads.map(list[Timing], doings) for timing in done]
        solving = sum(not people[n].has_ended(each) for n, each in enumerate(runs))
    print(*{timing.error for timing in timings if timing.error}, sep="\n")
    kinds = {kind: [each for each in timings if each.kind == kind] for kind in sorted({each.kind for each in timings})}
    rows = [_row(kind, found) for kind, found in (kinds | {"All": timings}).items()]
    method = f"{len(people)} people for {args.seconds} s, with {solving} runs solving throughout"
    publish({"load": f"{method}, on {describe_machine()}.\n\n{table(rows)}"}, args.out, args.page)


def _open(campus: Campus, args: Namespace) -> tuple[list[int], list[Visitor]]:
    password, chairs = token_hex(), max(args.people, RUNS)
    options = ["--departments", RUNS, "--professors", args.professors, "--chairs", chairs, "--password", password]
    seeded = run_python("-m", "benchmarks.site.seeding", *options, env=campus.env)
    seeded.check_returncode()
    campus.start_web()
    campus.start_worker()
    people = [Visitor(campus.address).sign_in(f"chair-{n}", password) for n in range(chairs)]
    return list(map(int, seeded.stdout.split())), people


def _start(chair: Visitor, plan: int, seconds: int) -> int:
    """A short run first, so that there is a schedule to look at. The long one minds changes, so no bound ends it."""
    wait_for(partial(chair.has_ended, chair.start_run(plan, time_limit=1)), "the first run")
    run = chair.start_run(plan, time_limit=seconds, keep="some")
    wait_for(lambda: "Searching" in chair.get(f"/runs/{run}/").text, "the search to begin")
    return run


def _row(kind: str, timings: list[Timing]) -> dict[str, object]:
    median, high, worst = np.percentile([1000 * each.seconds for each in timings], [50, 95, 100])
    return {
        "Request": kind,
        "Count": figure(len(timings)),
        "Errors": sum(bool(each.error) for each in timings),
        "Median, ms": figure(median),
        "95th percentile, ms": figure(high),
        "Worst, ms": figure(worst),
    }
