"""The built-in runner's own process. Its one argument is the name of its parent's database."""

import logging
import os
import signal
import socket
import sys
from collections.abc import Callable
from threading import Event, Thread

import django
from django.conf import settings
from django.db import connection

import solver

log = logging.getLogger("scheduler.runner")
closing, called = Event(), Event()


def main() -> None:
    for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"):
        if number := getattr(signal, name, None):
            signal.signal(number, lambda *_: Thread(target=closing.set).start())  # a handler can't take a lock
    Thread(target=_listen, args=[_take_input()], daemon=True).start()
    settings.DATABASES["default"]["NAME"] = sys.argv[1]
    django.setup()
    _work()
    os._exit(0)  # all is stored; a compilation under way must neither be waited for nor see Python taken apart


def _work() -> None:
    from scheduler.domain.mail import keep_delivering
    from scheduler.domain.reconciling import reconcile_next
    from scheduler.domain.reconciling.recovery import requeue_lost_runs
    from scheduler.domain.runs import recovery, solve_next, workers

    def take_turns() -> None:
        while not closing.is_set():
            worked = _guarded(lambda: reconcile_next(closing.is_set) or solve_next(closing.is_set))
            if not worked and called.wait(workers.check_in_interval()):
                called.clear()

    lanes = [Thread(target=take_turns) for _ in range(settings.RUNS_AT_ONCE)]
    lanes.append(Thread(target=keep_delivering, args=[closing]))
    for thread in (Thread(target=solver.prepare, daemon=True), *lanes):
        thread.start()
    while not closing.is_set():
        _guarded(lambda: workers.check_in(f"runner@{socket.gethostname()}"))
        _guarded(recovery.end_lost_searches)
        _guarded(requeue_lost_runs)
        closing.wait(workers.check_in_interval())
    for lane in lanes:
        while lane.is_alive():
            called.set()
            lane.join(0.05)


def _take_input() -> int:
    """On Windows, loading a library hangs while another thread waits on standard input itself."""
    pipe = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    return pipe


def _listen(pipe: int) -> None:
    while os.read(pipe, 1024):
        called.set()
    closing.set()


def _guarded(step: Callable[[], bool | None]) -> bool | None:
    try:
        return step()
    except Exception:
        log.exception("The built-in runner met an error, and goes on")
        connection.close()
        return None


if __name__ == "__main__":
    main()
