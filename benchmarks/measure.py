"""One run of one solver, timed from outside and counted by the plain scorer."""

from __future__ import annotations

import threading
from collections.abc import Mapping
from dataclasses import dataclass, replace
from time import perf_counter, process_time

from benchmarks.cases import Case
from solver import Algorithm, Level, Options, Problem, Progress, Schedule, prepare, score, solve
from solver.deadline import Deadline
from solver.numbers import plain_number
from solver.proofs.model.solving import optimise
from solver.term import Term

CP_SAT = "cp-sat"
SOLVERS = (*map(str, Algorithm), CP_SAT)
LEVELS = (Level.HIGHEST, Level.NORMAL, Level.LEAST)


@dataclass(frozen=True)
class Measurement:
    term: str
    tolerance: str
    start: str
    solver: str
    seed: int
    sections: int
    time_limit: float
    valid: bool
    penalty: int
    lower_bound: int | None
    course_shares: list[float]  # percentages at the highest, normal and least levels
    professor_shares: list[float]
    seconds: float
    cpu_seconds: float
    trace: list[tuple[float, int]]  # when each better valid schedule was reported, and its penalty

    @property
    def first_valid(self) -> float | None:
        return self.trace[0][0] if self.trace else None

    @property
    def overrun(self) -> float:
        return max(0.0, self.seconds - self.time_limit)

    def reached(self, penalty: float) -> float | None:
        """When it first had a valid schedule at or under ``penalty``."""
        return next((seconds for seconds, found in self.trace if found <= penalty), None)

    def __str__(self) -> str:
        found = f"penalty {self.penalty}, first valid at {self.first_valid:.1f} s" if self.valid else "nothing valid"
        case = f"{self.term}, tolerance {self.tolerance}, {self.start} start, {self.solver}, seed {self.seed}"
        return f"{case}: {found}, bound {self.lower_bound}, {self.seconds:.1f} s"


class _Trace:
    def __init__(self) -> None:
        self.began = perf_counter()
        self.points: list[tuple[float, int]] = []

    def add(self, penalty: int) -> None:
        if not self.points or penalty < self.points[-1][1]:
            self.points.append((round(perf_counter() - self.began, 3), penalty))

    def follow(self, progress: Progress) -> None:
        if progress.valid and progress.penalty is not None:
            self.add(progress.penalty)

    def is_at(self, goal: int | None) -> bool:
        return goal is not None and bool(self.points) and self.points[-1][1] <= goal


def measure(case: Case, solver: str, time_limit: float, seed: int = 0, goal: int | None = None) -> Measurement:
    """``goal`` is a penalty at which to stop ``solve()`` early."""
    prepare()
    problem, start = replace(case.problem), case.start_schedule()  # a copy has none of an earlier run's look-ups
    others, cpu_began, trace = set(threading.enumerate()), process_time(), _Trace()
    if solver == CP_SAT:
        schedule, lower_bound = _optimise(problem, start, time_limit, seed, trace)
    else:
        options = Options(algorithm=Algorithm(solver), time_limit=time_limit, seed=seed)
        result = solve(problem, options, start=start, progress=trace.follow, should_stop=lambda: trace.is_at(goal))
        schedule, lower_bound = result.schedule, result.lower_bound
    seconds, cpu_seconds = perf_counter() - trace.began, process_time() - cpu_began
    scored = score(problem, schedule)
    if scored.valid:
        trace.add(scored.penalty)
    for thread in set(threading.enumerate()) - others:  # a proof that is winding down would slow the next run
        thread.join(5)
    return Measurement(
        term=case.term,
        tolerance=plain_number(problem.settings.tolerance),
        start=case.start,
        solver=solver,
        seed=seed,
        sections=len(problem.sections),
        time_limit=time_limit,
        valid=scored.valid,
        penalty=scored.penalty,
        lower_bound=lower_bound,
        course_shares=_shares(scored.course_levels),
        professor_shares=_shares(scored.professor_levels),
        seconds=round(seconds, 3),
        cpu_seconds=round(cpu_seconds, 3),
        trace=trace.points if scored.valid else [],
    )


def _optimise(problem: Problem, start: Schedule, limit: float, seed: int, trace: _Trace) -> tuple[Schedule, int | None]:
    """CP-SAT, which like ``solve()`` gets to keep a valid start that it can't beat."""
    deadline, found = Deadline(limit), {}

    def record(schedule: Schedule) -> None:
        if schedule and (scored := score(problem, schedule)).valid:
            trace.add(scored.penalty)
            found[scored.penalty] = schedule

    record(start)
    answer = optimise(Term.of(problem), deadline, seed=seed, start=start, on_improvement=record)
    record(answer.schedule or {})
    return found[min(found)] if found else {}, answer.lower_bound


def _shares(tally: Mapping[Level, int]) -> list[float]:
    counts = [tally.get(level, 0) for level in LEVELS]
    return [round(100 * count / max(sum(counts), 1), 1) for count in counts]
