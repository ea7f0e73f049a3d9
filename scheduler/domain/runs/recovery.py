"""Ending what a fault has left behind. Workers do this as they go and so does the web, in case no worker is alive."""

from django.conf import settings
from django.db import connection, transaction
from django.db.models import Q

from scheduler import runner
from scheduler.domain.runs.ending import end_search, give_up
from scheduler.domain.runs.queue import waiting
from scheduler.domain.runs.workers import ago, has_workers
from scheduler.models import Run, Search


def recover_runs() -> None:
    """Call this before showing runs to anyone."""
    end_lost_searches()
    if not waiting().exists():
        return
    patience = settings.RUN_GIVEN_UP_AFTER
    if not settings.BROKER_URL:
        transaction.on_commit(runner.wake)  # starts it again, if it has died
    if not has_workers(within=patience) and not database_started_within(patience):
        for run in Run.objects.filter(state__in=Run.ACTIVE, created_at__lt=ago(patience)):
            give_up(run)


def end_lost_searches() -> None:
    silent = Q(state=Search.State.RUNNING, heard_at__lt=ago(settings.WORKER_LOST_AFTER))
    lost = list(Search.objects.filter(silent).only("run"))
    if lost and not database_started_within(settings.WORKER_LOST_AFTER):
        for search in lost:
            end_search(search, only_if=silent, state=Search.State.LOST)


def database_started_within(seconds: int) -> bool:
    """If so, the silence may have been the database's own."""
    if connection.vendor != "postgresql":
        return False
    with connection.cursor() as cursor:
        cursor.execute("SELECT extract(epoch FROM now() - pg_postmaster_start_time()) < %s", [seconds])
        return bool(cursor.fetchone()[0])
