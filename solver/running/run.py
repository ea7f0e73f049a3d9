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
from solver.options import Keep, Options
from solver.problem import Placement, Schedule
from solver.scoring import score
from solver.starts import count_changes, rank_of_counts, usable_start
from solver.term import Term

DEFAULT_SECONDS = 10.0


@dataclass(frozen=True)
class Found:
    """A schedule as an algorithm counts it. ``build`` may be called later and from any thread."""

    build: Callable[[], Schedule]
    penalty: int
    broken: int = 0  # hard violations
    moved: int = 0
    rehoused: int = 0

    @property
    def valid(self) -> bool:
        return self.broken == 0


class Run:
    """An algorithm is a function of a ``Run``: it offers what it finds, and returns once ``deadline`` has passed."""

    def __init__(self, term: Term, options: Options, start: Schedule, spent: float = 0.0) -> None:
        """``spent`` is the seconds of the limit that checking the input has already taken."""
        self.term, self.options, self.start = term, options, start
        self.threads = options.threads or usable_cores()
        self.reproducible = options.iterations is not None
        self.limit = options.time_limit or (inf if self.reproducible else DEFAULT_SECONDS)
        self.deadline = Deadline(self.limit - spent)
        self.budget = Budget(self.deadline, options.iterations, monotonic() - spent)
        self.placements, self.warnings = usable_start(term, start)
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
        return Found(lambda: schedule, scored.penalty, broken, len(changes.moved), len(changes.rehoused))

    def offer(self, found: Found) -> None:
        """Keep ``found`` if it is strictly better than the best so far. Safe from any thread."""
        with self._lock:
            if self.best is None or (found.broken, self.rank(found)) < (self.best.broken, self.rank(self.best)):
                self.best = found
                self.trail.append((self.elapsed(), found.penalty, found.valid))

    def rank(self, found: Found) -> tuple[int, int, int]:
        return rank_of_counts(found.penalty, found.moved, found.rehoused, self.options.keep)

    @property
    def has_valid(self) -> bool:
        return self.best is not None and self.best.valid

    def is_optimal(self, found: Found) -> bool:
        """Whether no schedule can rank before it, rooms aside: it meets the bound with only the unavoidable moves."""
        floor = rank_of_counts(self.lower_bound or 0, len(self._forced.moved), 0, self.options.keep)
        return found.valid and self.rank(found)[:2] <= floor[:2]

    def keeps_rooms(self, found: Found) -> bool:
        return found.rehoused <= len(self._forced.rehoused)

    def is_unchanged(self, found: Found) -> bool:
        """Whether it is a complete, valid start from which only what is needed may move, so that nothing will."""
        return self.options.keep == Keep.NEEDED and found.valid and found.moved == 0 and self.start_is_complete

    @property
    def start_is_complete(self) -> bool:
        return all(each.professors and each.meetings is not None for each in self.placements)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
