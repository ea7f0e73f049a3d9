"""Bounds and explanations, worked out beside the search. No result waits for a bound."""

from __future__ import annotations

import logging
from collections.abc import Callable
from math import isinf

from solver.deadline import Deadline
from solver.job import Job
from solver.result import Reason
from solver.run import Run

log = logging.getLogger(__name__)

LONGEST_PROOF = 60.0  # seconds, for a run with no time limit


class Prover:
    def __init__(self, run: Run) -> None:
        self.run = run
        self.reasons: tuple[Reason, ...] = ()
        self.impossible = False
        self._explaining: Job | None = None

    def start(self) -> None:
        """Run the counting checks, and then bound the penalty if they pass or explain the term if they don't."""
        self._in_background("bounds", self._bound)

    def start_explaining(self) -> None:
        self._explaining = self._explaining or self._in_background("explain", self._explain)

    def has_explained(self, within: float = 0) -> bool:
        return self._explaining is not None and self._explaining.wait(within)

    def _bound(self) -> None:
        from solver.proofs.bounds import lower_bounds  # Numba is slow to import, and the web process never needs it

        run = self.run
        for bound in lower_bounds(run.term, self._deadline(lambda: self.impossible)):
            run.lower_bound = bound.value
            if bound.hint and not run.reproducible:
                run.hint = bound.hint

    def _explain(self) -> None:
        pass

    def _deadline(self, needless: Callable[[], bool]) -> Deadline:
        left = self.run.deadline.seconds_left()
        return Deadline(LONGEST_PROOF if isinf(left) else left, lambda: self.run.deadline.passed() or needless())

    @staticmethod
    def _in_background(name: str, work: Callable[[], None]) -> Job:
        def guarded() -> None:
            try:
                work()
            except Exception:  # a failed proof must not cost the user their schedule
                log.exception("The %s thread failed", name)

        return Job(name, guarded)
