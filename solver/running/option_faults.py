"""Options that no run can follow."""

from __future__ import annotations

from collections.abc import Iterator
from math import isfinite

from solver.faults import Fault
from solver.options import Algorithm, Keep, Options
from solver.problem import Record

MOST_THREADS = 256


def option_faults(options: Options) -> list[Fault]:
    return [
        Fault(Record("setting", name), name, f"The option {name} is {value!r}. Give {wanted}.")
        for name, value, wanted in _unusable(options)
    ]


def _unusable(options: Options) -> Iterator[tuple[str, object, str]]:
    given = vars(options) | vars(options.evolution)
    for name, choices in (("algorithm", Algorithm), ("keep", Keep)):
        if given[name] not in list(choices):
            yield name, given[name], f"one of {', '.join(choices)}"
    if not isinstance(options.seed, int):
        yield "seed", options.seed, "a whole number"
    if options.time_limit is not None and not (isfinite(options.time_limit) and options.time_limit > 0):
        yield "time_limit", options.time_limit, "a number of seconds above 0"
    if options.threads is not None and options.threads not in range(1, MOST_THREADS + 1):
        yield "threads", options.threads, f"a whole number from 1 to {MOST_THREADS}"
    for name, least in (("iterations", 0), ("f_max", 0), ("population", 1), ("wait_limit", 1), ("repair_tries", 0)):
        if given[name] is not None and not (isinstance(given[name], int) and given[name] >= least):
            yield name, given[name], f"a whole number of {least} or more"
    for name in ("mutation_rate", "exploration"):
        if given[name] is not None and not 0 <= given[name] <= 1:
            yield name, given[name], "a number from 0 to 1"
