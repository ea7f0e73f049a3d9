"""The calling thread's part in a run: report progress, and end the run when there is no more to gain."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from math import inf

from solver.result import Progress, Stage
from solver.running.job import Job
from solver.running.prover import Prover
from solver.running.run import Run

# All in seconds.
LOOK_EVERY = 0.02
REPORT_EVERY = 0.1
EXPLAIN_AFTER = 1.0  # without a valid schedule; or a fifth of the limit, if that is less
BEST_ATTEMPT = 1.5  # of search, on a term that is proven impossible
KEEP_MORE = 1.0  # of search for a schedule that keeps more of the start, once the rest is proven best
LAST_EXPLANATION = 10.0  # after a search that ends early with nothing valid
WIND_DOWN = 0.5  # for an algorithm to offer the work that it had in hand


class Supervisor:
    def __init__(
        self, run: Run, prover: Prover, report: Callable[[Progress], None], should_stop: Callable[[], bool]
    ) -> None:
        self._run, self._prover, self._report, self._should_stop = run, prover, report, should_stop
        self._reported = -inf
        self._optimal_since = inf
        self._stopped = False

    def watch(self, algorithm: Callable[[Run], None]) -> bool:
        """Run the algorithm to the end, and say whether the caller stopped it."""
        run, prover = self._run, self._prover
        try:
            prover.start()
            searching = Job("search", partial(algorithm, run))
            while self._goes_on(Stage.SEARCHING) and not searching.wait(LOOK_EVERY):
                if self._has_enough():
                    if not (run.shapes and run.has_valid):
                        break
                    run.deadline.stop()
                    prover.deadline.stop()
                elif not run.has_valid and run.elapsed() >= min(EXPLAIN_AFTER, run.limit / 5):
                    prover.start_explaining()
            run.closing.stop()  # which leaves the cores to an explanation
            self._await_explanation()
        finally:
            run.closing.stop()
            prover.deadline.stop()
        searching.wait(WIND_DOWN)
        return self._stopped

    def _await_explanation(self) -> None:
        run, prover = self._run, self._prover
        until = run.elapsed() + LAST_EXPLANATION
        while not run.has_valid and run.elapsed() < until and self._goes_on(Stage.EXPLAINING):
            prover.start_explaining()
            if prover.has_explained(within=LOOK_EVERY):
                return

    def _goes_on(self, stage: Stage) -> bool:
        run, now = self._run, self._run.elapsed()
        if not self._stopped and now - self._reported >= REPORT_EVERY:
            self._reported = now
            if best := run.best:
                self._report(Progress(stage, now, best.penalty, best.valid, run.lower_bound, best.build, run.trail))
            else:
                self._report(Progress(stage, now, lower_bound=run.lower_bound))
            self._stopped = self._should_stop()
        return not self._stopped and now < run.limit

    def _has_enough(self) -> bool:
        """A reproducible run ends early only on a schedule that nothing later could replace."""
        run, best, now = self._run, self._run.best, self._run.elapsed()
        if best is None:
            return False
        if run.is_optimal(best) or run.is_unchanged(best):
            self._optimal_since = min(self._optimal_since, now)
            return run.keeps_all_else(best) or (not run.reproducible and now - self._optimal_since >= KEEP_MORE)
        return self._prover.impossible and not run.reproducible and now >= BEST_ATTEMPT
