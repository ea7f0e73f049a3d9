"""Choosing the best of a run's searches, on the plain scorer's word."""

import solver
from scheduler.domain.schedules import save_schedule
from scheduler.domain.snapshots import decode_placements, thaw_problem
from scheduler.models import Run, Schedule, Search
from solver import Status
from solver.starts import count_changes, rank
from solver.term import Term


def keep_best(run: Run, searches: list[Search]) -> None:
    """Store the best schedule that any search reached, even one that was lost, and set the run's result from it."""
    if not (found := [search for search in searches if search.best]):
        return
    problem, start = thaw_problem(run.snapshot_id), decode_placements(run.start)
    winner = found[0] if len(found) == 1 else min(found, key=lambda each: _standing(run, problem, each))
    decided = any(each.professors or each.meetings is not None for each in start.values())
    placements, before = decode_placements(winner.best), start if decided else None
    run.schedule = save_schedule(
        run.created_by, run.plan, str(run), Schedule.State.RESULT, problem, placements, before, snapshot=run.snapshot_id
    )
    run.warnings = next((search.warnings for search in searches if search.warnings), [])
    run.lower_bound = max(search.lower_bound or 0 for search in searches)
    by_status = {search.status: search for search in searches}
    if run.schedule.valid:
        meets_bound = run.keep == solver.Keep.FRESH and run.schedule.penalty <= run.lower_bound
        run.status = Status.OPTIMAL if meets_bound or Status.OPTIMAL in by_status else Status.VALID
    elif proof := by_status.get(Status.INFEASIBLE):
        run.status, run.reasons, run.lower_bound = Status.INFEASIBLE, proof.reasons, None
    else:
        run.status, run.reasons = Status.UNKNOWN, winner.reasons


def _standing(run: Run, problem: solver.Problem, search: Search) -> tuple[int, ...]:
    placements, keep = decode_placements(search.best), solver.Keep(run.keep)
    score = solver.score(problem, placements)
    changes = count_changes(Term.of(problem), decode_placements(run.start), placements, keep)
    return len(score.hard_violations), *rank(score.penalty, changes, keep)
