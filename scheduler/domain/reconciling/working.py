"""A worker's job on a campus run. The Celery task and the built-in runner both come here."""

import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event

from django.db import Error, connection, transaction
from django.db.models import QuerySet
from django.db.models.functions import Now

from scheduler.domain.publishing.workflow import hold_term
from scheduler.domain.reconciling.reasons import find_reason
from scheduler.domain.reconciling.recovery import UNTOUCHED, requeue, waiting
from scheduler.domain.reconciling.stored import campus_of, encode, particulars_of
from scheduler.domain.runs.recording import WRITE_EVERY
from scheduler.domain.runs.solving import patiently
from scheduler.models import CampusPart, CampusRun
from solver import Pin
from solver.campus import Campus, Headway, Reconciliation, reconcile

log = logging.getLogger(__name__)
State = CampusRun.State


def reconcile_next(closing: Callable[[], bool] = lambda: False) -> bool:
    """Do the campus run that has waited longest, if one waits. Once ``closing`` is true, it goes back in the queue."""
    if not (run := _claim()):
        return False
    ours = CampusRun.objects.filter(pk=run.pk, state=State.RUNNING, attempts=run.attempts)
    try:
        parts = patiently(lambda: list(run.parts.order_by("pk")), closing)
        result = _search(run, patiently(lambda: campus_of(run, parts), closing), ours, closing)
        if closing():
            requeue(ours, "Its worker was shut down, so the run was started again from the same schedules.")
        else:
            patiently(lambda: _propose(run, parts, result, ours), closing)
    except Exception:
        log.exception("Campus run %s failed", run.pk)
        note = f"The run met an unexpected error, which is in the server's log. {UNTOUCHED}"
        patiently(lambda: ours.update(state=State.FAILED, note=note, ended_at=Now()), closing)
    return True


def _claim() -> CampusRun | None:
    """However many workers ask at once, each attempt goes to one of them."""
    for run in waiting().order_by("pk"):
        row = waiting().filter(pk=run.pk, attempts=run.attempts)
        run.attempts += 1
        if row.update(state=State.RUNNING, attempts=run.attempts, heard_at=Now()):
            return run
    return None


def _search(run: CampusRun, campus: Campus, ours: QuerySet[CampusRun], closing: Callable[[], bool]) -> Reconciliation:
    """The search has a thread of its own, so that this one gives signs of life however long a step takes."""
    stop, headway = Event(), [Headway(0, True, 0)]
    with ThreadPoolExecutor(1) as pool:
        job = pool.submit(
            reconcile,
            campus,
            change_professors=run.change_professors,
            time_limit=run.time_limit,
            progress=headway.append,
            should_stop=stop.is_set,
        )
        while True:
            if closing() or not _report(ours, headway[-1]):
                stop.set()
            if wait([job], WRITE_EVERY).done:
                return job.result()


def _report(ours: QuerySet[CampusRun], headway: Headway) -> bool:
    """Whether the run is still wanted."""
    try:
        ours.update(heard_at=Now(), seconds=headway.seconds, settling=headway.settling, change_count=headway.changes)
        return ours.filter(stop_requested=False).exists()
    except Error as error:
        log.warning("The campus run goes on, but its progress can't be stored: %s", error)
        connection.close()
        return True


@transaction.atomic
def _propose(run: CampusRun, parts: list[CampusPart], result: Reconciliation, ours: QuerySet[CampusRun]) -> None:
    """Whole or not at all. It takes the place of the term's earlier proposal."""
    hold_term(run.term_id)
    if result.cut_short and ours.filter(stop_requested=True).update(state=State.STOPPED, ended_at=Now()):
        return
    by_name = {particulars_of(part).name: part for part in parts if not part.fixed}
    known = list(map(particulars_of, by_name.values()))
    remaining = [*result.unsettled, *(each for each in result.left_alone if not find_reason(known, each))]
    fields = {"change_count": len(result.changes), "clashes_at_first": result.clashes_at_first}
    note = {"note": "Time ran out before all was tried. A longer run may settle more."} if result.cut_short else {}
    if not ours.update(state=State.PROPOSED, ended_at=Now(), remaining=encode(remaining), **fields, **note):
        return
    CampusRun.objects.filter(term=run.term_id, state=State.PROPOSED).exclude(pk=run.pk).update(state=State.REPLACED)
    for name, part in by_name.items():
        changes = [each for each in result.changes if each.listing.department == name]
        kinds = [each.part for each in changes]
        CampusPart.objects.filter(pk=part.pk).update(
            changes=encode(changes),
            rooms_changed=kinds.count(Pin.ROOM),
            times_changed=kinds.count(Pin.TIME),
            professors_changed=kinds.count(Pin.PROFESSOR),
            penalty_before=result.penalties_alone[name],
            penalty_after=result.penalties[name],
        )
