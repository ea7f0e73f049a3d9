"""A worker's job. The Celery task and the built-in runner both come here."""

import logging
from collections.abc import Callable
from dataclasses import asdict
from time import monotonic, sleep
from typing import Any, TypeVar

from django.conf import settings
from django.db import Error, connection
from django.db.models import Max

import solver
from scheduler.domain.runs.ending import end_search
from scheduler.domain.runs.queue import claim_next
from scheduler.domain.runs.recording import Recorder
from scheduler.domain.snapshots import decode_placements, thaw_problem
from scheduler.models import Search

log = logging.getLogger(__name__)
T = TypeVar("T")

SHORTEST_SEARCH = 1.0  # seconds


def solve_next(closing: Callable[[], bool] = lambda: False) -> bool:
    """Do the search whose turn it is, if one waits. Once ``closing`` is true it ends early, keeping its best."""
    if not (search := claim_next()):
        return False
    run = search.run
    joined_at = _patiently(lambda: run.searches.aggregate(most=Max("seconds"))["most"] or 0, closing)
    recorder = Recorder(search, joined_at)
    outcome: dict[str, Any]
    try:
        result = solver.solve(
            _patiently(lambda: thaw_problem(run.snapshot_id), closing),
            _options(search, joined_at),
            start=decode_placements(run.start),
            progress=recorder,
            should_stop=lambda: closing() or not recorder.wanted,
        )
    except Exception:
        log.exception("Run %s failed", run.pk)
        outcome = {"state": Search.State.FAILED}
    else:
        outcome = _outcome(result, closing())
    fields = recorder.fields() | outcome
    _patiently(lambda: end_search(search, **fields), closing)
    return True


def _options(search: Search, joined_at: float) -> solver.Options:
    """A search that had to wait for a worker gets what is left of the run's time."""
    run = search.run
    return solver.Options(
        algorithm=solver.Algorithm(run.algorithm),
        keep=solver.Keep(run.keep),
        seed=search.seed,
        time_limit=max(run.time_limit - joined_at, min(run.time_limit, SHORTEST_SEARCH)),
    )


def _outcome(result: solver.Result, closing: bool) -> dict[str, Any]:
    outcome: dict[str, Any] = {
        "state": Search.State.CLOSED if result.stopped and closing else Search.State.FINISHED,
        "status": result.status,
        "reasons": [asdict(reason) for reason in result.reasons],
        "warnings": list(result.warnings),
    }
    never_began = result.stopped and result.score.counts["missing"]
    return outcome | {"best": ""} if never_began else outcome


def _patiently(step: Callable[[], T], closing: Callable[[], bool]) -> T:
    """Wait out a restart of the database."""
    until = monotonic() + settings.RUN_GIVEN_UP_AFTER
    while True:
        try:
            return step()
        except Error as error:
            if closing() or monotonic() > until:
                raise
            log.warning("Waiting for the database: %s", error)
            connection.close()
            sleep(1)
