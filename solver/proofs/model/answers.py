"""Running CP-SAT. A question ends by its deadline, whether its model is then being built or solved."""

from __future__ import annotations

from dataclasses import dataclass, replace

from ortools.sat.python import cp_model

from solver.problem import Schedule
from solver.proofs.model.decisions import Decisions
from solver.proofs.needs import Need
from solver.scoring import score
from solver.term import Term

LONGEST_SOLVE = 24 * 3600.0  # seconds, where the deadline has no time
SMALL_LP, FULL_LP = 1, 2

Settings = dict[str, float]
QUICK: Settings = {"num_workers": 1, "max_presolve_iterations": 1, "cp_model_probing_level": 0, "symmetry_level": 0}


@dataclass(frozen=True)
class Answer:
    """``possible`` is None if time ran out first. A ``schedule`` has been found valid by the plain scorer."""

    possible: bool | None = None
    schedule: Schedule | None = None
    lower_bound: int = 0
    core: frozenset[Need] = frozenset()


def run_solver(
    solver: cp_model.CpSolver,
    decisions: Decisions,
    settings: Settings,
    watcher: cp_model.CpSolverSolutionCallback | None = None,
) -> bool | None:
    if (deadline := decisions.deadline).passed():
        return None
    solver.parameters.max_time_in_seconds = min(deadline.seconds_left(), LONGEST_SOLVE)
    solver.parameters.catch_sigint_signal = False
    for name, value in settings.items():
        setattr(solver.parameters, name, value)
    with deadline.interrupting(solver.stop_search):
        status = solver.solve(decisions.model, watcher)
    return {cp_model.OPTIMAL: True, cp_model.FEASIBLE: True, cp_model.INFEASIBLE: False}.get(status)


def checked(term: Term, answer: Answer) -> Answer:
    """A model that left something out may allow a schedule that the plain scorer doesn't."""
    valid = answer.schedule is None or score(term.problem, answer.schedule).valid
    return answer if valid else replace(answer, schedule=None)
