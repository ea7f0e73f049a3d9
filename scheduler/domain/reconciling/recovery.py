"""What becomes of a campus run whose worker has gone. Its input is in its rows, so it can simply start again."""

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.db.models.functions import Now

from scheduler import runner
from scheduler.domain.runs.recovery import database_started_within
from scheduler.domain.runs.workers import ago, has_workers
from scheduler.models import CampusRun

State = CampusRun.State
MOST_ATTEMPTS = 3
UNTOUCHED = "No schedule was changed or published."


def waiting() -> QuerySet[CampusRun]:
    return CampusRun.objects.filter(state=State.QUEUED)


def recover_campus_runs() -> None:
    """Call this before showing campus runs to anyone."""
    requeue_lost_runs()
    if not waiting().exists():
        return
    patience = settings.RUN_GIVEN_UP_AFTER
    if not settings.BROKER_URL:
        transaction.on_commit(runner.wake)
    if not has_workers(within=patience) and not database_started_within(patience):
        note = f"No worker came to take the run. Ask your administrator to check the workers. {UNTOUCHED}"
        waiting().filter(heard_at__lt=ago(patience)).update(state=State.FAILED, note=note, ended_at=Now())


def requeue_lost_runs() -> None:
    lost = CampusRun.objects.filter(state=State.RUNNING, heard_at__lt=ago(settings.WORKER_LOST_AFTER))
    if lost.exists() and not database_started_within(settings.WORKER_LOST_AFTER):
        note = f"Its worker stopped answering {MOST_ATTEMPTS} times, so the run was given up. {UNTOUCHED}"
        lost.filter(attempts__gte=MOST_ATTEMPTS).update(state=State.FAILED, note=note, ended_at=Now())
        requeue(lost, "Its worker stopped answering, so the run was started again from the same schedules.")


def requeue(runs: QuerySet[CampusRun], note: str) -> None:
    runs.filter(stop_requested=True).update(state=State.STOPPED, ended_at=Now())
    runs.update(state=State.QUEUED, note=note, heard_at=Now(), seconds=0, settling=True, change_count=0)
