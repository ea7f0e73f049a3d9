"""Choosing the best of a run's searches, on the plain scorer's word."""

from collections.abc import Sequence

import solver
from scheduler.domain.schedules import save_schedule, score_placements
from scheduler.domain.snapshots import decode_placements, thaw_problem
from scheduler.models import Run, Schedule, Search
from solver import Status
from solver.shape import ties_of
from solver.starts import count_changes, rank
from solver.term import Term


def best_of(run: Run, searches: Sequence[Search]) -> Search | None:
    """Of those for the run's own result, even one that was lost."""
    found = [search for search in searches if search.best and not search.aim]
    return found[0] if len(found) == 1 else min(found, key=lambda each: _standing(run, each), default=None)


def store_result(run: Run, name: str, placements: str) -> Schedule:
    digest, start = run.snapshot_id, decode_placements(run.start)
    decided = any(each.professors or each.meetings is not None for each in start.values())
    made = (thaw_problem(digest), decode_placements(placements), start if decided else None)
    score = score_placements(digest, placements)
    return save_schedule(run.created_by, run.plan, name, Schedule.State.RESULT, *made, snapshot=digest, score=score)


def keep_best(run: Run, searches: Sequence[Search]) -> None:
    """Store the best schedule that any search reached, and set the run's result from it."""
    if not (winner := best_of(run, searches)):
        return
    searches = [search for search in searches if not search.aim]  # the others' bounds are of other weights
    run.schedule = store_result(run, str(run), winner.best)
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


def _standing(run: Run, search: Search) -> tuple[float, ...]:
    problem, placements, keep = thaw_problem(run.snapshot_id), decode_placements(search.best), solver.Keep(run.keep)
    score, start = score_placements(run.snapshot_id, search.best), decode_placements(run.start)
    changes = count_changes(Term.of(problem), start, placements, keep)
    return len(score.hard_violations), *rank(score.penalty, changes, keep), *ties_of(problem, start, placements, score)
