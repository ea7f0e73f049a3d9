"""What one search asks of the solver."""

from typing import NamedTuple

import solver
from scheduler.domain.campus.following import locked_records
from scheduler.domain.runs.aims import lean_towards
from scheduler.domain.runs.alternatives import aims_left
from scheduler.domain.runs.best_result import best_of
from scheduler.domain.snapshots import decode_placements, thaw_problem
from scheduler.models import Aim, Search
from solver import Algorithm, Keep, Options

SHORTEST_SEARCH = 1.0  # seconds
FIRST_SHARE = 0.5  # of the time limit, for the best timetable of a run that offers others


class Request(NamedTuple):
    problem: solver.Problem
    options: Options
    start: solver.Schedule


def request_for(search: Search, joined_at: float) -> Request:
    """A search that had to wait for a worker gets what is left of the run's time."""
    if search.aim:
        return _for_an_aim(search, joined_at)
    run = search.run
    limit = run.time_limit * (FIRST_SHARE if run.offer_alternatives else 1)
    seconds = max(limit - joined_at, min(limit, SHORTEST_SEARCH))
    options = Options(
        algorithm=Algorithm(run.algorithm),
        keep=Keep(run.keep),
        seed=search.seed,
        time_limit=seconds,
        locked=locked_records(run.plan_id),
    )
    return Request(thaw_problem(run.snapshot_id), options, decode_placements(run.start))


def _for_an_aim(search: Search, joined_at: float) -> Request:
    """The aims share the time that is left. One that needn't keep to the run's start sets out from its best."""
    run, aim = search.run, Aim(search.aim)
    searches = list(run.searches.all())
    left = max(run.time_limit - joined_at, run.time_limit / 10)
    seconds = left / (len(aims_left(run, searches)) + 1)
    keep, start = Keep(run.keep), run.start
    if aim == Aim.CHANGES:
        keep = Keep.NEEDED
    elif keep == Keep.NEEDED:
        keep = Keep.MOST
    elif keep == Keep.FRESH and (winner := best_of(run, searches)):
        start = winner.best
    options = Options(keep=keep, seed=search.seed, time_limit=seconds)
    return Request(lean_towards(aim, thaw_problem(run.snapshot_id)), options, decode_placements(start))
