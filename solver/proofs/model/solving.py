"""The least penalty, by CP-SAT."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from ortools.sat.python import cp_model

from solver.deadline import Deadline, OutOfTime
from solver.problem import Schedule
from solver.proofs.domains import Domains
from solver.proofs.model.answers import FULL_LP, QUICK, Answer, Settings, checked, run_solver
from solver.proofs.model.building import build
from solver.proofs.model.decisions import Decisions
from solver.proofs.model.logic import total
from solver.scoring import score
from solver.starts import usable_start
from solver.term import Term

HOUSING_EFFORT = 0.5  # to give rooms to classes that have their times
# Solving the whole LP at once bounds a timetable several times sooner than adding its rows as they are broken.
_BOUNDING = QUICK | {"linearization_level": FULL_LP, "add_lp_constraints_lazily": False, "root_lp_iterations": 10**5}


def optimise(
    term: Term,
    deadline: Deadline,
    *,
    seed: int = 0,
    workers: int = 8,
    start: Schedule | None = None,
    on_improvement: Callable[[Schedule], None] | None = None,
    at_least: int = 0,
) -> Answer:
    """Minimise the penalty. ``start`` is a hint, and ``at_least`` a bound that is already known."""
    try:
        decisions = build(Decisions(Domains(term), None, deadline, priced=True))
    except OutOfTime:
        return Answer(lower_bound=at_least)
    watcher = _Watcher(decisions, on_improvement) if on_improvement else None
    alone = _BOUNDING if workers == 1 else {}  # several workers each choose their own way
    settings = alone | {"num_workers": workers, "random_seed": seed % 2**31}
    return checked(term, _minimise(decisions, settings, start, at_least, watcher=watcher))


def prove(
    domains: Domains, deadline: Deadline, start: Schedule | None, at_least: int, on_bound: Callable[[int], None]
) -> Iterator[Answer]:
    """As ``optimise`` with one worker, but with a quicker answer first. Raises ``OutOfTime``.

    Rooms are at first only counted. That bounds the penalty, and its times can usually be given rooms at no more cost.
    """
    if domains.problem.rooms:
        counted = build(Decisions(domains, None, deadline, priced=True), numbered_rooms=False)
        rough = _minimise(counted, _BOUNDING | {"cp_model_presolve": False}, start, at_least, on_bound)
        housed = Answer()
        if rough.schedule:
            timed = build(Decisions(domains, None, deadline, priced=True, given=rough.schedule))
            housed = _minimise(timed, _BOUNDING | {"max_deterministic_time": HOUSING_EFFORT}, None, rough.lower_bound)
        yield (answer := checked(domains.term, replace(rough, schedule=housed.schedule)))
        at_least, start = answer.lower_bound, answer.schedule or start
        if answer.possible is False or (
            answer.schedule and score(domains.problem, answer.schedule).penalty == at_least
        ):
            return
    whole = build(Decisions(domains, None, deadline, priced=True))
    yield checked(domains.term, _minimise(whole, _BOUNDING, start, at_least, on_bound))


def _minimise(
    decisions: Decisions,
    settings: Settings,
    start: Schedule | None,
    at_least: int,
    on_bound: Callable[[int], None] = lambda _: None,
    watcher: _Watcher | None = None,
) -> Answer:
    """Its schedule is not checked."""
    if at_least and decisions.exact:
        decisions.model.add(total(decisions.costs) >= at_least)
    if start:
        decisions.hint(usable_start(decisions.term, start)[0])
    solver, bounds = cp_model.CpSolver(), [at_least]

    def note(bound: float) -> None:
        if math.isfinite(bound):
            bounds.append(math.ceil(bound * (1 - 1e-14) - 1e-6))
            on_bound(max(bounds))

    solver.best_bound_callback = note
    if possible := run_solver(solver, decisions, settings, watcher):
        note(solver.best_objective_bound)
    return Answer(
        possible, decisions.schedule(solver) if possible else None, at_least if possible is False else max(bounds)
    )


class _Watcher(cp_model.CpSolverSolutionCallback):
    def __init__(self, decisions: Decisions, on_improvement: Callable[[Schedule], None]) -> None:
        super().__init__()
        self._decisions, self._on_improvement = decisions, on_improvement

    def on_solution_callback(self) -> None:
        self._on_improvement(self._decisions.schedule(self))
