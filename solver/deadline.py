"""When work must end: at a time, or sooner if the run is stopped or done."""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

POLL_SECONDS = 0.01


class OutOfTime(Exception):
    """Raised by ``Deadline.check`` to abandon work that is of no use half done."""


class Deadline:
    """Safe to share between threads. ``stopped`` is asked often and from any thread, so it must be quick."""

    def __init__(self, seconds: float | None = None, stopped: Callable[[], bool] | None = None) -> None:
        self._ends = math.inf if seconds is None else time.monotonic() + seconds
        self._stopped = stopped

    def seconds_left(self) -> float:
        """0 once the deadline has passed, and infinite if it has no time."""
        if self._stopped is not None and self._stopped():
            self.stop()
        return max(self._ends - time.monotonic(), 0.0)

    def passed(self) -> bool:
        return self.seconds_left() == 0

    def check(self) -> None:
        if self.passed():
            raise OutOfTime

    def wait(self, seconds: float) -> bool:
        """Whether the deadline passes within ``seconds``. Returns as soon as it does."""
        pause = self.within(seconds)
        while left := pause.seconds_left():
            time.sleep(min(left, POLL_SECONDS))
        return self.passed()

    def stop(self) -> None:
        self._ends = -math.inf

    def end_before(self, other: Deadline, seconds: float) -> None:
        """At least ``seconds`` before the other does."""
        if other._ends - seconds < self._ends:
            self._ends = other._ends - seconds

    def within(self, seconds: float) -> Deadline:
        """A deadline for one step: it passes after ``seconds``, or with this one."""
        return Deadline(min(seconds, self.seconds_left()), self.passed)

    @contextmanager
    def interrupting(self, interrupt: Callable[[], object]) -> Iterator[None]:
        """Once the deadline passes, call ``interrupt`` from another thread until the block ends.

        It is repeated because a native solver ignores an interruption that comes before it has begun.
        """
        ended = threading.Event()

        def watch() -> None:
            while not ended.wait(POLL_SECONDS):
                if self.passed():
                    interrupt()

        watcher = threading.Thread(target=watch, name="deadline", daemon=True)
        watcher.start()
        try:
            yield
        finally:
            ended.set()
            watcher.join()
