"""Measurements on disk, one JSON object a line, so that a long benchmark can be resumed or reported again."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import asdict
from pathlib import Path
from typing import TypeVar

from benchmarks.cases import Case
from benchmarks.measure import Measurement, measure
from solver.numbers import plain_number

K = TypeVar("K", bound=Hashable)


class Records:
    def __init__(self, path: Path, resume: bool) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        if not (resume and path.exists()):
            path.write_text("")
        self._path = path
        earlier = (Measurement(**json.loads(line)) for line in path.read_text().splitlines())
        self._earlier = {(m.term, m.tolerance, m.start, m.solver, m.time_limit, m.seed): m for m in earlier}

    def measure(self, case: Case, solver: str, time_limit: float, seed: int, goal: int | None = None) -> Measurement:
        """Run, unless the same run is on record; and print the outcome."""
        key = case.term, plain_number(case.problem.settings.tolerance), case.start, solver, time_limit, seed
        if not (found := self._earlier.get(key)):
            found = measure(case, solver, time_limit, seed, goal)
            with self._path.open("a") as file:
                print(json.dumps(asdict(found)), file=file)
        print(found, flush=True)
        return found


def grouped(runs: Iterable[Measurement], key: Callable[[Measurement], K]) -> dict[K, list[Measurement]]:
    groups = defaultdict(list)
    for run in runs:
        groups[key(run)].append(run)
    return dict(groups)
