"""Work in a background thread, so that the calling thread stays free to report progress and to stop the run."""

from __future__ import annotations

from collections.abc import Callable
from threading import Thread


class Job:
    """Starts at once. Python waits at exit for a job that is not ``disposable``, so native code is never cut off."""

    def __init__(self, name: str, work: Callable[[], object], *, disposable: bool = False) -> None:
        self._error: BaseException | None = None
        self._thread = Thread(target=self._do, args=(work,), name=name, daemon=disposable)
        self._thread.start()

    def _do(self, work: Callable[[], object]) -> None:
        try:
            work()
        except BaseException as error:
            self._error = error

    def wait(self, seconds: float = 0) -> bool:
        """Whether the work ends within ``seconds``. An error in it is raised here."""
        self._thread.join(seconds)
        done = not self._thread.is_alive()
        if self._error:
            raise self._error
        return done
