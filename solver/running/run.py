"""What the threads of one run share: its input, its clock, the best schedule so far and the best bound."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass
from math import inf
from threading import Lock
from time import monotonic
from typing import Any

from solver.deadline import Deadline
from solver.evolution.parameters import Budget
from solver.options import Algorithm, Keep, Options
from solver.problem import Placement, Schedule
from solver.scoring import score
from solver.shape import Ties
from solver.starts import count_changes, rank_of_counts, usable_start
from solver.term import Term

DEFAULT_SECONDS = 10.0
SHAPING_SHARE, MOST_SHAPING_SHARE = 0.08, 0.25  # of the limit, left for shape by a search that has a valid schedule
SHAPING_SETUPS = 2  # how many times the search's own setting up it takes to begin and end that
UNSHAPED = Ties(inf, inf, inf)  # not counted, so behind any that are


@dataclass(frozen=True)
class Found:
    """A schedule as an algorithm counts it. ``build`` may be called later and from any thread."""

    build: Callable[[], Schedule]
    penalty: int
    broken: int = 0  # hard violations
    moved: int = 0
    rehoused: int = 0
    twice: int = 0
    ties: Ties = UNSHAPED

    @property
    def valid(self) -> bool:
        return self.broken == 0


class Run:
    """An algorithm is a function of a ``Run``: it offers what it finds, and returns once ``deadline`` has passed.

    From then until ``closing``, ties are broken.
    """

    def __init__(self, term: Term, options: Options, start: Schedule, spent: float = 0.0) -> None:
        """``spent`` is the seconds of the limit that checking the input has already taken."""
        self.term, self.options, self.start = term, options, start
        self.threads = options.threads or usable_cores()
        self.reproducible = options.iterations is not None
        self.limit = options.time_limit or (inf if self.reproducible else DEFAULT_SECONDS)
        self.shapes = options.shape and options.algorithm == Algorithm.CSA
        self.closing = Deadline(self.limit - spent)
        self.deadline = self.closing.within(inf)
        self.budget = Budget(self.deadline, options.iterations, monotonic() - spent)
        self.placements, self.warnings = usable_start(term, start)
        self.setup_seconds = 0.0  # that encoding the term took, once it has
        self.best: Found | None = None
        self.trail: list[tuple[float, int, bool]] = []
        self.lower_bound: int | None = None
        self.hint: Any = None  # of the latest bound that had one; never set in a reproducible run
        self._forced = count_changes(term, start, self.schedule_of(self.placements), options.keep)
        self._lock = Lock()

    def elapsed(self) -> float:
        return monotonic() - self.budget.began

    def schedule_of(self, placements: list[Placement]) -> Schedule:
        """From a placement for each of the term's own classes to one for each section, in the term's order."""
        return {each.key: placements[self.term.class_of[each.key].index] for each in self.term.problem.sections}

    def recount(self, schedule: Schedule) -> Found:
        """A schedule as the plain scorer counts it."""
        scored = score(self.term.problem, schedule)
        changes = count_changes(self.term, self.start, schedule, self.options.keep)
        broken = len(scored.hard_violations)
        return Found(lambda: schedule, scored.penalty, broken, len(changes.moved), len(changes.rehoused), changes.twice)

    def offer(self, found: Found) -> bool:
        """Keep ``found`` if it is strictly better than the best so far. Safe from any thread."""
        with self._lock:
            if found.valid:
                self.deadline.end_before(self.closing, self._shaping_seconds())
            if self.best and (found.broken, self.rank(found)) >= (self.best.broken, self.rank(self.best)):
                return False
            self.best = found
            self.trail.append((self.elapsed(), found.penalty, found.valid))
            return True

    def can_shape_within(self, seconds: float) -> bool:
        return self.shapes and (self.reproducible or seconds > SHAPING_SETUPS * self.setup_seconds)

    def _shaping_seconds(self) -> float:
        """Nothing is set aside in a run so short that the time would go on setting up."""
        if self.reproducible or not self.setup_seconds or not self.can_shape_within(MOST_SHAPING_SHARE * self.limit):
            return 0.0
        return min(SHAPING_SHARE * self.limit + SHAPING_SETUPS * self.setup_seconds, MOST_SHAPING_SHARE * self.limit)

    def rank(self, found: Found) -> tuple[float, ...]:
        return *rank_of_counts(found.penalty, found.moved, found.twice, found.rehoused, self.options.keep), *found.ties

    @property
    def has_valid(self) -> bool:
        return self.best is not None and self.best.valid

    def is_optimal(self, found: Found) -> bool:
        """Whether it meets the bound, and has only the unavoidable moves where those are charged for."""
        needless_moves = self.options.keep != Keep.FRESH and found.moved > len(self._forced.moved)
        return found.valid and found.penalty <= (self.lower_bound or 0) and not needless_moves

    def keeps_all_else(self, found: Found) -> bool:
        """Whether it changes no room, and no second part of a class that must move, that it might have kept."""
        needless_parts = self.options.keep != Keep.FRESH and found.twice > self._forced.twice
        return found.rehoused <= len(self._forced.rehoused) and not needless_parts

    def is_unchanged(self, found: Found) -> bool:
        """Whether it is a complete, valid start from which only what is needed may move, so that nothing will."""
        return self.options.keep == Keep.NEEDED and found.valid and found.moved == 0 and self.start_is_complete

    @property
    def start_is_complete(self) -> bool:
        return all(each.professors and each.meetings is not None for each in self.placements)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
