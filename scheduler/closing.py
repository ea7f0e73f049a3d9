"""Telling a Celery worker's searches that it is being shut down, so that they end early and keep their best."""

import mmap
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import current_thread, main_thread
from typing import Any

from celery import signals

_closing = mmap.mmap(-1, 1)  # made before the pool is forked, so that all its processes share it


@signals.worker_shutting_down.connect
def _tell_pool(**_: Any) -> None:
    _closing[0] = 1


@contextmanager
def watch_for_closing() -> Iterator[Callable[[], bool]]:
    """A SIGTERM to this very process, as systemd sends to each, is held back until the search has been stored."""
    if current_thread() is not main_thread():
        yield lambda: bool(_closing[0])
        return
    held: list[int] = []
    usual = signal.signal(signal.SIGTERM, lambda number, _: held.append(number))
    try:
        yield lambda: bool(_closing[0] or held)
    finally:
        signal.signal(signal.SIGTERM, usual)
        if held:
            signal.raise_signal(signal.SIGTERM)
