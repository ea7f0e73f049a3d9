"""Questions put to CP-SAT. Each ends by its deadline, whether it is then building the model or solving it."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ortools.sat.python import cp_model

from solver.deadline import Deadline, OutOfTime
from solver.problem import Schedule
from solver.proofs.domains import Domains
from solver.proofs.model.decisions import Decisions
from solver.proofs.model.hard_rules import add_hard_rules
from solver.proofs.model.penalty import penalty
from solver.proofs.needs import Need
from solver.scoring import score
from solver.starts import usable_start
from solver.term import Term

LONGEST_SOLVE = 24 * 3600.0  # seconds, where the deadline has no time
SMALL_LP, FULL_LP = 1, 2


@dataclass(frozen=True)
class Answer:
    """``possible`` is None if time ran out first. A ``schedule`` has been found valid by the plain scorer."""

    possible: bool | None = None
    schedule: Schedule | None = None
    lower_bound: int = 0
    core: frozenset[Need] = frozenset()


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
        decisions = _build(Domains(term), None, deadline)
        objective = penalty(decisions)
    except OutOfTime:
        return Answer(lower_bound=at_least)
    decisions.model.minimize(objective)
    if at_least:
        decisions.model.add(objective >= at_least)
    if start:
        decisions.hint(usable_start(term, start)[0])
    watcher = _Watcher(decisions, on_improvement) if on_improvement else None
    alone = {"linearization_level": FULL_LP} if workers == 1 else {}  # several workers choose a level each
    possible, solver = _solve(decisions, watcher, num_workers=workers, random_seed=seed % 2**31, **alone)
    if not possible:
        return Answer(possible, lower_bound=at_least)
    return Answer(True, _checked(decisions, solver), max(math.ceil(solver.best_objective_bound - 1e-6), at_least))


def satisfy(
    domains: Domains, needs: set[Need] | None, deadline: Deadline, effort: float = math.inf, *, full_lp: bool = False
) -> Answer:
    """Whether ``needs`` can all be met. None stands for the whole problem, and then the answer has a schedule.

    ``effort`` limits the work, in CP-SAT's own units of about a second, so that a busy machine gets as far.
    ``full_lp`` is slower, but can count many classes against many places.
    """
    try:
        decisions = _build(domains, needs, deadline)
    except OutOfTime:
        return Answer()
    level = FULL_LP if full_lp else _lp_level(decisions)
    possible, solver = _solve(decisions, **_QUICK, max_deterministic_time=effort, linearization_level=level)
    return Answer(possible, _checked(decisions, solver) if possible and needs is None else None)


def find_core(domains: Domains, needs: set[Need], deadline: Deadline) -> Answer:
    """As ``satisfy``, but if they can't, with some of the demands among ``needs`` that are enough to fail."""
    try:
        decisions = _build(domains, needs, deadline, assume=True)
    except OutOfTime:
        return Answer()
    possible, solver = _solve(decisions, **_QUICK, cp_model_presolve=False, linearization_level=_lp_level(decisions))
    if possible is not False:
        return Answer(possible)
    blamed = set(solver.sufficient_assumptions_for_infeasibility())
    return Answer(False, core=frozenset(need for need, each in decisions.assumed.items() if each.index in blamed))


_QUICK: dict[str, Any] = {
    "num_workers": 1,
    "max_presolve_iterations": 1,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
}


def _lp_level(decisions: Decisions) -> int:
    """Staffing alone is a question of counting credits, which only the full LP can do."""
    return SMALL_LP if decisions.timed else FULL_LP


def _build(domains: Domains, needs: set[Need] | None, deadline: Deadline, *, assume: bool = False) -> Decisions:
    decisions = Decisions(domains, needs, deadline)
    add_hard_rules(decisions)
    if assume:
        decisions.model.add_assumptions(decisions.assumed.values())
    else:
        decisions.model.add_bool_and(decisions.assumed.values())
    return decisions


def _solve(
    decisions: Decisions, watcher: _Watcher | None = None, **parameters: Any
) -> tuple[bool | None, cp_model.CpSolver]:
    solver, deadline = cp_model.CpSolver(), decisions.deadline
    if deadline.passed():
        return None, solver
    solver.parameters.max_time_in_seconds = min(deadline.seconds_left(), LONGEST_SOLVE)
    solver.parameters.catch_sigint_signal = False
    for name, value in parameters.items():
        setattr(solver.parameters, name, value)
    with deadline.interrupting(solver.stop_search):
        status = solver.solve(decisions.model, watcher)
    return {cp_model.OPTIMAL: True, cp_model.FEASIBLE: True, cp_model.INFEASIBLE: False}.get(status), solver


def _checked(decisions: Decisions, solution: Any) -> Schedule | None:
    schedule = decisions.schedule(solution)
    return schedule if score(decisions.term.problem, schedule).valid else None


class _Watcher(cp_model.CpSolverSolutionCallback):
    def __init__(self, decisions: Decisions, on_improvement: Callable[[Schedule], None]) -> None:
        super().__init__()
        self._decisions, self._on_improvement = decisions, on_improvement

    def on_solution_callback(self) -> None:
        self._on_improvement(self._decisions.schedule(self))
