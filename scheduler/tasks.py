"""What a Celery worker does."""

import logging
from threading import Event, Thread
from typing import Any

from celery import bootsteps, signals
from celery.worker import state
from django.conf import settings
from django.core.management.base import BaseCommand, SystemCheckError
from django.db import Error, connection

import solver
from config.celery import app
from scheduler import broker
from scheduler.closing import watch_for_closing
from scheduler.domain import reconciling
from scheduler.domain.mail import keep_delivering
from scheduler.domain.runs import queue, recovery, solve_next, workers

log = logging.getLogger(__name__)


@app.task
def solve() -> None:
    with watch_for_closing() as closing:
        if not closing() and not reconciling.reconcile_next(closing):
            solve_next(closing)


@signals.worker_init.connect
def prepare(**_: Any) -> None:
    """Before the pool is forked, so that every process of it has the kernels."""
    try:
        BaseCommand().check()
    except SystemCheckError as error:  # Celery would only log it, and go on
        raise SystemExit(str(error)) from None
    if not settings.BROKER_URL:
        raise SystemExit("A worker needs a broker. Set CELERY_BROKER_URL, such as redis://localhost:6379/0.")
    solver.prepare()


class Rounds(bootsteps.StartStopStep):
    """While connected to the broker: check in, end lost searches, and call for any whose message went missing."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    timer: Any = None

    def start(self, consumer: Any) -> None:
        self.go_round(consumer)
        self.timer = consumer.timer.call_repeatedly(workers.check_in_interval(), self.go_round, [consumer])

    def stop(self, consumer: Any) -> None:
        if self.timer:
            self.timer.cancel()

    shutdown = stop

    def go_round(self, consumer: Any) -> None:
        try:
            workers.check_in(consumer.hostname)
            recovery.end_lost_searches()
            reconciling.recovery.requeue_lost_runs()
            idle = consumer.controller.concurrency - len(state.reserved_requests)
            if (calls := min(idle, queue.waiting().count() + reconciling.recovery.waiting().count())) > 0:
                broker.ring(calls)
        except Error as error:
            log.warning("The database can't be reached: %s", error)
        finally:
            connection.close()  # a process that is forked later must not share it


class Outbox(bootsteps.StartStopStep):
    """For as long as the worker lives, whether or not the broker answers: send the mail."""

    requires = ("celery.worker.components:Pool",)  # the pool is forked before there is a thread
    sender: Thread | None = None

    def start(self, worker: object) -> None:
        self.closing = Event()
        self.sender = Thread(target=keep_delivering, args=[self.closing], daemon=True)
        self.sender.start()

    def stop(self, worker: object) -> None:
        if self.sender:
            self.closing.set()
            self.sender.join(settings.EMAIL_TIMEOUT)

    terminate = stop


app.steps["consumer"].add(Rounds)
app.steps["worker"].add(Outbox)
