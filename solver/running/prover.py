"""Bounds and explanations, worked out beside the search. No result waits for a bound.

Numba and OR-Tools are imported where they are used: they are slow to load, and the web process never needs them.
"""

from __future__ import annotations

import logging
from collections.abc import Callable
from math import isinf
from threading import Lock
from typing import TYPE_CHECKING

from solver.deadline import POLL_SECONDS, Deadline, OutOfTime
from solver.options import Algorithm, Options
from solver.problem import Problem, Schedule
from solver.proofs.counting import counting_causes
from solver.proofs.domains import Domains
from solver.proofs.size import model_size
from solver.result import Reason
from solver.running.job import Job
from solver.running.run import Run
from solver.term import Term

if TYPE_CHECKING:
    from solver.proofs.explain import Explanation

log = logging.getLogger(__name__)

LONGEST_PROOF = 60.0  # seconds, for a run with no time limit
HEAD_START = 0.2  # seconds in which the search may meet the bound before CP-SAT is loaded
ATTEMPT_SECONDS = 1.5  # into the run, by when its best attempt is worth mending
LARGEST_EXACT = 6000  # variables of a term that CP-SAT is asked to solve outright
LARGEST_RULED = 20_000  # the same with a department's own rules, most of which the quicker bounds leave out
PATIENCE = 0.5  # of the time, for which CP-SAT may leave the bound where it is
LITTLE_PATIENCE = 0.15  # while the bound is below
FAR_OFF = 0.5  # of the best penalty


class Prover:
    def __init__(self, run: Run) -> None:
        self.run = run
        self.reasons: tuple[Reason, ...] = ()
        self.impossible = False
        self.deadline = Deadline(run.deadline.seconds_left())  # the search may be stopped sooner
        self._explaining: Job | None = None
        self._lock = Lock()

    def start(self) -> None:
        """Run the counting checks, and then bound the penalty if they pass or explain the term if they don't."""
        self._in_background("bounds", self._bound)

    def start_explaining(self) -> None:
        with self._lock:
            self._explaining = self._explaining or self._in_background("explain", self._explain)

    def has_explained(self, within: float = 0) -> bool:
        return self._explaining is not None and self._explaining.wait(within)

    def _bound(self) -> None:
        from solver.proofs.bounds import lower_bounds

        run, deadline, domains = self.run, self._until(lambda: self.impossible), Domains(self.run.term)
        if causes := counting_causes(domains, deadline):
            self.reasons = self.reasons or tuple(cause.reason(run.term) for cause in causes)
            self.impossible = True
            self.start_explaining()
            return
        for bound in lower_bounds(run.term, deadline):
            run.lower_bound = bound.value
            if bound.hint and not run.reproducible:
                run.hint = bound.hint
        largest = LARGEST_RULED if domains.problem.rules else LARGEST_EXACT
        if model_size(domains, priced=True) <= largest and not deadline.wait(HEAD_START):
            self._solve_exactly(domains, deadline)

    def _solve_exactly(self, domains: Domains, deadline: Deadline) -> None:
        from solver.proofs.bounds import round_up
        from solver.proofs.model.solving import prove

        run, rose_at, seconds = self.run, self.run.elapsed(), deadline.seconds_left()

        def note(bound: int) -> None:
            nonlocal rose_at
            run.lower_bound, rose_at = round_up(run.term, bound), run.elapsed()

        def is_hopeless() -> bool:
            far_off = run.best is not None and run.best.valid and (run.lower_bound or 0) < FAR_OFF * run.best.penalty
            return run.elapsed() - rose_at > seconds * (LITTLE_PATIENCE if far_off else PATIENCE)

        hoping = Deadline(deadline.seconds_left(), lambda: deadline.passed() or is_hopeless())
        for answer in prove(domains, hoping, self._attempt() if run.has_valid else None, run.lower_bound or 0, note):
            self._offer(answer.schedule)
            if answer.possible is False:
                self.start_explaining()

    def _explain(self) -> None:
        from solver.proofs.explain import explain, find_schedule

        run = self.run
        find = self._search_for_any if run.options.algorithm == Algorithm.CSA else find_schedule
        deadline = self._until(lambda: run.has_valid)
        while not (run.best or self.impossible or run.deadline.passed() or deadline.wait(POLL_SECONDS)):
            pass  # the search's first attempt shows where to look
        explanation = explain(
            run.term,
            deadline,
            start=run.start,
            attempt=self._attempt,
            last_attempt=self._last_attempt,
            find=find,
            locked=run.options.locked,
            on_proof=self._accept,
        )
        self._accept(explanation)
        self._offer(explanation.schedule)

    def _attempt(self) -> Schedule | None:
        return self.run.best.build() if self.run.best else None

    def _last_attempt(self) -> Schedule | None:
        """The search goes on for a moment after a proof."""
        self.run.deadline.wait(min(ATTEMPT_SECONDS, self.run.limit / 3) - self.run.elapsed())
        return self._attempt()

    def _search_for_any(self, problem: Problem, deadline: Deadline) -> Schedule | None:
        """Try a mend. CP-SAT is quicker on a small term, since it can also show that there is no schedule."""
        from solver.proofs.explain import find_schedule
        from solver.search import algorithm

        term = Term.of(problem)
        if model_size(Domains(term)) <= LARGEST_EXACT:
            return find_schedule(problem, deadline)
        deadline.check()
        trial = Run(
            term, Options(time_limit=max(deadline.seconds_left(), 0.01), threads=1, shape=False), self._attempt() or {}
        )
        with Deadline(stopped=lambda: trial.has_valid or deadline.passed()).interrupting(trial.deadline.stop):
            algorithm.search(trial)
        return trial.best.build() if trial.best and trial.best.valid else None

    def _accept(self, explanation: Explanation) -> None:
        if explanation.impossible:
            self.reasons, self.impossible = explanation.reasons, True

    def _offer(self, schedule: Schedule | None) -> None:
        """The thesis's algorithm gets no help, and a reproducible run none that depends on the clock."""
        run = self.run
        if schedule is not None and run.options.algorithm == Algorithm.CSA and not run.reproducible:
            run.offer(run.recount(schedule))

    def _until(self, needless: Callable[[], bool]) -> Deadline:
        left = self.deadline.seconds_left()
        return Deadline(LONGEST_PROOF if isinf(left) else left, lambda: self.deadline.passed() or needless())

    @staticmethod
    def _in_background(name: str, work: Callable[[], None]) -> Job:
        def guarded() -> None:
            try:
                work()
            except OutOfTime:
                pass
            except Exception:  # a failed proof must not cost the user their schedule
                log.exception("The %s thread failed", name)

        return Job(name, guarded)
