"""What a solver is given: a term at a tolerance, and a start."""

from __future__ import annotations

from dataclasses import dataclass
from random import Random

from solver import Problem, Schedule

STARTS = ("complete", "partial", "empty")
PARTIAL_SHARE = 0.75


@dataclass(frozen=True)
class Case:
    term: str
    problem: Problem
    start: str = "empty"

    def start_schedule(self) -> Schedule:
        """The term's own start; the same three quarters of it for every solver and seed; or nothing."""
        given = self.problem.given
        if self.start == "partial":
            return {key: given[key] for key in Random(0).sample(list(given), round(PARTIAL_SHARE * len(given)))}
        return given if self.start == "complete" else {}
