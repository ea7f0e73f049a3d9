"""A run's result, on the plain scorer's word alone."""

from __future__ import annotations

import logging

from solver.problem import Record
from solver.result import Reason, Result, Status
from solver.rules.catalog import Violation
from solver.rules.wording import describe
from solver.running.prover import Prover
from solver.running.run import Found, Run
from solver.scoring import Score, score
from solver.starts import count_changes

log = logging.getLogger(__name__)

MOST_VIOLATIONS_NAMED = 5


def conclude(run: Run, prover: Prover, stopped: bool) -> Result:
    problem, best = run.term.problem, run.best
    schedule = best.build() if best else run.schedule_of(run.placements)
    scored = score(problem, schedule)
    changes = count_changes(run.term, run.start, schedule, run.options.keep)
    lower_bound, reasons = run.lower_bound, prover.reasons
    if scored.valid and scored.penalty < (lower_bound or 0):
        log.error("A penalty of %s is below its bound of %s, which is dropped", scored.penalty, lower_bound)
        lower_bound = None
    if scored.valid:
        lower_bound, found = lower_bound or 0, Found(lambda: schedule, scored.penalty, moved=len(changes.moved))
        optimal = scored.penalty == lower_bound and run.is_optimal(found)
        status, reasons = Status.OPTIMAL if optimal else Status.VALID, ()
    elif prover.impossible:
        status, lower_bound, reasons = Status.INFEASIBLE, None, prover.reasons
    else:
        status, reasons = Status.UNKNOWN, _unproven_reasons(scored, stopped)
    f_max = 5 * len(problem.sections) ** 2 if run.options.f_max is None else run.options.f_max
    return Result(
        schedule=schedule,
        score=scored,
        status=status,
        lower_bound=lower_bound,
        reasons=reasons,
        changes=changes,
        fitness=f_max - scored.penalty,
        seconds=run.elapsed(),
        stopped=stopped,
        warnings=tuple(run.warnings),
    )


def _unproven_reasons(scored: Score, stopped: bool) -> tuple[Reason, ...]:
    ending = "The run was stopped with no valid schedule" if stopped else "No valid schedule was found in time"
    broken = scored.hard_violations
    faults = "1 hard violation" if len(broken) == 1 else f"{len(broken)} hard violations"
    summary = Reason(f"{ending}, though one may exist. The best attempt has {faults}.")
    return summary, *map(violation_reason, broken[:MOST_VIOLATIONS_NAMED])


def violation_reason(violation: Violation) -> Reason:
    named = [("rule", "" if violation.row is None else str(violation.row + 1))]
    named += [("professor", violation.professor), ("room", violation.room)]
    named += [("section", str(key)) for key in violation.sections[:3]]
    return Reason(describe(violation), records=tuple(Record(kind, name) for kind, name in named if name))
