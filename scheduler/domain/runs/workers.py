"""Waking workers, and knowing whether any is alive. Times are by the database's clock, which all machines share."""

from datetime import timedelta

from django.conf import settings
from django.db.models import Expression
from django.db.models.functions import Now

from scheduler import broker, runner
from scheduler.models import Search, Worker

FORGOTTEN_AFTER = 24 * 3600


def ago(seconds: float) -> Expression:
    return Now() - timedelta(seconds=seconds)


def wake_workers(count: int = 1) -> bool:
    """False if the call could not be sent. Nothing is lost by that: idle workers also look for themselves."""
    return broker.ring(count) if settings.BROKER_URL else runner.wake()


def check_in(name: str) -> None:
    if not Worker.objects.filter(name=name).update(heard_at=Now()):
        Worker.objects.filter(heard_at__lt=ago(FORGOTTEN_AFTER)).delete()
        Worker.objects.bulk_create([Worker(name=name, heard_at=Now())], ignore_conflicts=True)


def check_in_interval() -> float:
    return min(5, settings.WORKER_LOST_AFTER / 4)


def has_workers(within: float | None = None) -> bool:
    lately = {"heard_at__gte": ago(within or settings.WORKER_LOST_AFTER)}
    running = Search.objects.filter(state=Search.State.RUNNING, **lately)
    return Worker.objects.filter(**lately).exists() or running.exists()
