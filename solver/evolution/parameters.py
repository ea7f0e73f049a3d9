"""The frame's parameters, and how they change in the course of a run."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field, replace
from math import floor
from time import monotonic

from solver.deadline import Deadline
from solver.options import Evolution


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """``Evolution`` with every choice made. Without a ``wait_limit``, only the budget ends a run."""

    population: int
    mutation_rate: float
    wait_limit: int | None
    repair_tries: int
    exploration: float

    def overridden_by(self, chosen: Evolution) -> Parameters:
        return replace(self, **{name: value for name, value in asdict(chosen).items() if value is not None})

    def mutation_rate_at(self, progress: float) -> float:
        """The rate loses a percentage point at even intervals, so that it would reach nothing at the end."""
        return max(0.0, self.mutation_rate - floor(progress * self.mutation_rate * 100) / 100)


@dataclass(frozen=True)
class Budget:
    """A number of generations, or else the time until the deadline. The deadline ends a run either way."""

    deadline: Deadline
    generations: int | None = None
    began: float = field(default_factory=monotonic)

    def progress(self, generation: int) -> float:
        """The share spent, from 0 to 1."""
        if self.generations is not None:
            return generation / self.generations if generation < self.generations else 1.0
        elapsed, left = monotonic() - self.began, self.deadline.seconds_left()
        return elapsed / (elapsed + left) if left else 1.0

    def spent(self, generation: int) -> bool:
        return self.deadline.passed() or self.progress(generation) >= 1
