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
from scheduler.domain.runs.requests import request_for
from scheduler.models import Search

log = logging.getLogger(__name__)
T = TypeVar("T")


def solve_next(closing: Callable[[], bool] = lambda: False) -> bool:
    """Do the search whose turn it is, if one waits. Once ``closing`` is true it ends early, keeping its best."""
    if not (search := claim_next()):
        return False
    while search:
        search = _solve(search, closing)
    return True


def _solve(search: Search, closing: Callable[[], bool]) -> Search | None:
    """Gives the search that follows it, if any."""
    run = search.run
    joined_at = patiently(lambda: run.searches.aggregate(most=Max("seconds"))["most"] or 0, closing)
    recorder = Recorder(search, joined_at)
    outcome: dict[str, Any]
    try:
        problem, options, start = patiently(lambda: request_for(search, joined_at), closing)
        result = solver.solve(
            problem, options, start=start, progress=recorder, should_stop=lambda: closing() or not recorder.wanted
        )
    except Exception:
        log.exception("Run %s failed", run.pk)
        outcome = {"state": Search.State.FAILED}
    else:
        outcome = _outcome(result, closing())
    fields = recorder.fields() | outcome
    return patiently(lambda: end_search(search, **fields), closing)


def _outcome(result: solver.Result, closing: bool) -> dict[str, Any]:
    outcome: dict[str, Any] = {
        "state": Search.State.CLOSED if result.stopped and closing else Search.State.FINISHED,
        "status": result.status,
        "reasons": [asdict(reason) for reason in result.reasons],
        "warnings": list(result.warnings),
    }
    never_began = result.stopped and result.score.counts["missing"]
    return outcome | {"best": ""} if never_began else outcome


def patiently(step: Callable[[], T], closing: Callable[[], bool]) -> T:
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
