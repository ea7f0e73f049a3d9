"""Keeping a search's row up to date while it runs."""

import logging
from collections.abc import Callable
from math import inf
from time import monotonic
from typing import Any

from django.db import Error, connection
from django.db.models.functions import Now

from scheduler.domain.snapshots import encode_placements
from scheduler.models import Search
from solver import Progress, Schedule

log = logging.getLogger(__name__)

WRITE_EVERY = 0.5  # seconds
MOST_POINTS = 200


class Recorder:
    """A ``progress`` callback. Each write is the search's sign of life, and brings back whether it is still wanted."""

    def __init__(self, search: Search, joined_at: float) -> None:
        self._row = Search.objects.filter(pk=search.pk, state=Search.State.RUNNING)
        unsettled = {} if search.aim else {"run__status": ""}  # a proof ends the searches for the run's own result
        self._wanted_row = self._row.filter(run__stop_requested=False, **unsettled)
        self._joined_at = joined_at
        self._written_at = -inf
        self._written_best: Callable[[], Schedule] | None = None
        self._latest: Progress | None = None
        self.wanted = True

    def __call__(self, progress: Progress) -> None:
        self._latest = progress
        if monotonic() - self._written_at >= WRITE_EVERY:
            self._write(progress)
            self._written_at = monotonic()

    def fields(self) -> dict[str, Any]:
        """What the row has yet to be told."""
        if not (progress := self._latest):
            return {}
        fields: dict[str, Any] = {
            "stage": progress.stage,
            "seconds": self._joined_at + progress.seconds,
            "lower_bound": progress.lower_bound,
            "trail": [(round(self._joined_at + at, 4), *rest) for at, *rest in _thinned(list(progress.trail))],
        }
        if progress.best and progress.best is not self._written_best:
            fields["best"] = encode_placements(progress.best())
        return fields

    def _write(self, progress: Progress) -> None:
        try:
            self._row.update(heard_at=Now(), **self.fields())
            self._written_best = progress.best
            self.wanted = self._wanted_row.exists()
        except Error as error:
            log.warning("The search goes on, but its progress can't be stored: %s", error)
            connection.close()


def _thinned(trail: list[tuple[float, int, bool]]) -> list[tuple[float, int, bool]]:
    return trail[: -1 : len(trail) // MOST_POINTS + 1] + trail[-1:]
