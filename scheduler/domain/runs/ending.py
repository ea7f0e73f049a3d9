"""Ending searches and runs. A run ends in one transaction, so its schedule is stored whole or not at all."""

from typing import Any

import msgspec
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q
from django.db.models.functions import Now
from django.utils import timezone

from scheduler.domain.log import log_change
from scheduler.domain.runs.alternatives import aims_left, keep_alternatives
from scheduler.domain.runs.best_result import keep_best
from scheduler.domain.runs.notes import write_note
from scheduler.models import Run, Search
from solver import Status
from solver.result import Reason


@transaction.atomic
def stop_run(user: User, run: Run) -> None:
    """Its workers end within a second or so, and it keeps its best. A run that has ended is left as it is."""
    if (locked := _lock(run.pk)) and not locked.stop_requested:
        locked.stop_requested = True
        locked.save(update_fields=["stop_requested"])
        log_change(user, run.plan, "stopped", run)
        _withdraw_waiting(locked)
        _end_if_done(locked)


@transaction.atomic
def end_search(search: Search, only_if: Q | None = None, **fields: Any) -> Search | None:
    """Does nothing if the search has already ended, or its term has been deleted.

    The last worker to finish is handed the search for the run's next alternative, so that the run never queues twice.
    """
    run = _lock(search.run_id)
    if not (run and run.searches.filter(only_if or Q(), pk=search.pk, state=Search.State.RUNNING).update(**fields)):
        return None
    if fields["state"] in (Search.State.FINISHED, Search.State.CLOSED):
        _withdraw_waiting(run)
    if not search.aim and fields.get("status") in (Status.OPTIMAL, Status.INFEASIBLE):
        run.status = fields["status"]  # tells the other searches that there is no more to find
        run.save(update_fields=["status"])
    if fields["state"] == Search.State.FINISHED and (following := _follow_on(run)):
        return following
    _end_if_done(run)
    return None


@transaction.atomic
def give_up(run: Run) -> None:
    """End a run that no worker has come for."""
    if locked := _lock(run.pk):
        _withdraw_waiting(locked)
        _end_if_done(locked)


def reasons_of(run: Run) -> list[Reason]:
    return msgspec.convert(run.reasons, list[Reason])


def _lock(pk: int) -> Run | None:
    return Run.objects.select_for_update(no_key=True).filter(pk=pk, state__in=Run.ACTIVE).first()


def _withdraw_waiting(run: Run) -> None:
    run.searches.filter(state=Search.State.QUEUED).update(state=Search.State.WITHDRAWN)


def _follow_on(run: Run) -> Search | None:
    if not run.offer_alternatives or run.stop_requested or run.searches.filter(state=Search.State.RUNNING).exists():
        return None
    aims = aims_left(run, list(run.searches.all()))
    return run.searches.create(aim=aims[0], seed=run.seed, state=Search.State.RUNNING, heard_at=Now()) if aims else None


def _end_if_done(run: Run) -> None:
    searches = list(run.searches.all())
    states = {search.state for search in searches}
    if states & {Search.State.QUEUED, Search.State.RUNNING}:
        return
    keep_best(run, searches)
    keep_alternatives(run, searches)
    if run.stop_requested:
        run.state = Run.State.STOPPED
    elif not run.schedule:
        run.state = Run.State.FAILED
    else:
        run.state = Run.State.FINISHED if Search.State.FINISHED in states else Run.State.INTERRUPTED
    run.seconds = max(search.seconds for search in searches)
    run.note, run.ended_at = write_note(run, searches), timezone.now()
    run.save()
    run.searches.update(best="")
