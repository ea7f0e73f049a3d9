"""Shows a run's progress on standard error."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from solver import Options, Progress
from solver.result import Stage
from solver.running.run import DEFAULT_SECONDS

_COMPILING = "Compiling the search. Only the first run takes long, and the time limit starts after it."


def showing_progress(options: Options) -> AbstractContextManager[Callable[[Progress], None]]:
    """A bar on a terminal. Anywhere else, only a line to explain the wait for the compiler."""
    return _bar(options) if sys.stderr.isatty() else nullcontext(_CompilingNotice())


class _CompilingNotice:
    def __init__(self) -> None:
        self._said = False

    def __call__(self, progress: Progress) -> None:
        if progress.stage == Stage.COMPILING and not self._said:
            self._said = True
            print(_COMPILING, file=sys.stderr, flush=True)


@contextmanager
def _bar(options: Options) -> Iterator[Callable[[Progress], None]]:
    from rich import progress as rich
    from rich.console import Console

    limit = options.time_limit or (DEFAULT_SECONDS if options.iterations is None else None)
    columns = (rich.SpinnerColumn(), rich.BarColumn(20), rich.TimeElapsedColumn(), "{task.description}")
    with rich.Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task, notice = bar.add_task("Starting", total=None), _CompilingNotice()

        def show(progress: Progress) -> None:
            notice(progress)
            total = None if progress.stage == Stage.COMPILING else limit
            bar.update(task, description=_words(progress), completed=progress.seconds, total=total)

        yield show


def _words(progress: Progress) -> str:
    if progress.stage == Stage.COMPILING:
        return "Getting the search ready"
    if progress.stage == Stage.EXPLAINING:
        return "Looking for what makes it impossible"
    if not progress.valid:
        return "No valid schedule yet"
    bound = f", none can be under {progress.lower_bound}" if progress.lower_bound else ""
    return f"Penalty {progress.penalty}{bound}"
