"""Whether some needs can all be met."""

from __future__ import annotations

import math

from ortools.sat.python import cp_model

from solver.deadline import Deadline, OutOfTime
from solver.proofs.domains import Domains
from solver.proofs.model.answers import FULL_LP, QUICK, SMALL_LP, Answer, checked, run_solver
from solver.proofs.model.building import build
from solver.proofs.model.decisions import Decisions
from solver.proofs.needs import Need


def satisfy(
    domains: Domains, needs: set[Need] | None, deadline: Deadline, effort: float = math.inf, *, full_lp: bool = False
) -> Answer:
    """Whether ``needs`` can all be met. None stands for the whole problem, and then the answer has a schedule.

    ``effort`` limits the work, in CP-SAT's own units of about a second, so that a busy machine gets as far.
    ``full_lp`` is slower, but can count many classes against many places.
    """
    try:
        decisions = build(Decisions(domains, needs, deadline))
    except OutOfTime:
        return Answer()
    solver, level = cp_model.CpSolver(), FULL_LP if full_lp else _lp_level(decisions)
    possible = run_solver(solver, decisions, QUICK | {"max_deterministic_time": effort, "linearization_level": level})
    return checked(domains.term, Answer(possible, decisions.schedule(solver) if possible and needs is None else None))


def find_core(domains: Domains, needs: set[Need], deadline: Deadline) -> Answer:
    """As ``satisfy``, but if they can't, with some of the demands among ``needs`` that are enough to fail."""
    try:
        decisions = build(Decisions(domains, needs, deadline), assume=True)
    except OutOfTime:
        return Answer()
    solver, settings = cp_model.CpSolver(), {"cp_model_presolve": False, "linearization_level": _lp_level(decisions)}
    if (possible := run_solver(solver, decisions, QUICK | settings)) is not False:
        return Answer(possible)
    blamed = set(solver.sufficient_assumptions_for_infeasibility())
    return Answer(False, core=frozenset(need for need, each in decisions.assumed.items() if each.index in blamed))


def _lp_level(decisions: Decisions) -> int:
    """Staffing alone is a question of counting credits, which only the full LP can do."""
    return SMALL_LP if decisions.timed else FULL_LP
