"""`coursewright solve`."""

from __future__ import annotations

import json
import signal
import threading
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import fields
from functools import partial
from pathlib import Path

from coursewright.json_output import result_json
from coursewright.progress import showing_progress
from coursewright.term_arguments import add_term_arguments, load_term, warn
from coursewright.text_output import result_text
from solver import Algorithm, Evolution, Keep, Options, Problem, Schedule, solve
from termfiles import BadFile, read_schedule, write_schedule
from termfiles.layout import SECTIONS
from termfiles.saving import check_writable
from termfiles.sources import table_named


def add_arguments(parser: ArgumentParser) -> None:
    add_term_arguments(parser)
    parser.epilog = (
        "Ctrl-C stops the search and keeps its best schedule. "
        "The exit status is 0 for a valid schedule, 1 when there is none and 2 for bad input."
    )
    parser.add_argument("--out", type=Path, required=True, metavar="FILE", help="the schedule to write: CSV, or .xlsx")
    add = parser.add_argument_group("search").add_argument
    add("--start", default="given", metavar="given|empty|FILE", help="the schedule to start from (default: given)")
    add("--keep", choices=[*map(str, Keep)], default="fresh", help="how much of the start to keep (default: fresh)")
    add("--no-shape", action="store_true", help="stop at the least penalty, without breaking ties by shape")
    add("--time-limit", type=float, metavar="SECONDS", help="not counting compiling (default: 10)")
    add("--algorithm", choices=[*map(str, Algorithm)], default="csa", help="(default: csa)")
    add("--seed", type=int, default=0, metavar="N", help="(default: 0)")
    add("--iterations", type=int, metavar="N", help="generations; with --seed and --threads, it makes a run repeatable")
    add("--threads", type=int, metavar="N", help="(default: all cores)")
    add = parser.add_argument_group("the thesis's parameters", "By default the algorithm chooses them.").add_argument
    add("--f-max", type=int, metavar="N", help="fitness is this less the penalty")
    add("--population", type=int, metavar="N", help="schedules in each generation")
    add("--mutation-rate", type=float, metavar="0..1", help="the rate at the start, from which it decays")
    add("--wait-limit", type=int, metavar="N", help="generations without a gain before the search ends")
    add("--repair-tries", type=int, metavar="N", help="tries at repairing a schedule")
    add("--exploration", type=float, metavar="0..1", help="the share of the run before replacement's second phase")


def run(args: Namespace) -> int:
    problem, options = load_term(args), _options(args)
    start = _start(args, problem)
    _check_out(args.out, Path(args.term))
    with _stop_requests() as should_stop:
        with showing_progress(options) as progress:
            result = solve(problem, options, start=start, progress=progress, should_stop=should_stop)
        write_schedule(problem, result.schedule, args.out)
    for warning in result.warnings:
        warn(args, warning)
    if args.json:
        print(json.dumps(result_json(problem, result) | {"warnings": args.warnings}))
    else:
        print(result_text(problem, result, start, options.keep, args.out))
    return 0 if result.score.valid else 1


def _options(args: Namespace) -> Options:
    return Options(
        algorithm=Algorithm(args.algorithm),
        time_limit=args.time_limit,
        iterations=args.iterations,
        seed=args.seed,
        threads=args.threads,
        keep=Keep(args.keep),
        shape=not args.no_shape,
        f_max=args.f_max,
        evolution=Evolution(**{field.name: vars(args).get(field.name) for field in fields(Evolution)}),
    )


def _start(args: Namespace, problem: Problem) -> Schedule:
    if args.start in ("given", "empty"):
        return problem.given if args.start == "given" else {}
    return read_schedule(args.start, problem, as_start=True, warn=partial(warn, args))


def _check_out(out: Path, term: Path) -> None:
    """A result has every column of sections.csv, so that is the one file of a term that it may replace."""
    check_writable(out)
    target, source = out.resolve(), term.resolve()
    if target == source or (target.parent == source and table_named(target.name) not in (None, SECTIONS)):
        raise BadFile(f"{out} is part of the term, and the schedule would replace it. Give --out another name.")


@contextmanager
def _stop_requests() -> Iterator[Callable[[], bool]]:
    """Ctrl-C or a termination signal asks the search to stop. A second Ctrl-C interrupts as usual."""
    asked = threading.Event()

    def ask(number: int, _frame: object) -> None:
        if asked.is_set() and number == signal.SIGINT:
            raise KeyboardInterrupt
        asked.set()

    signals = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    before = {number: signal.signal(number, ask) for number in signals}
    try:
        yield asked.is_set
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
