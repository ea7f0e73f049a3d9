"""The main loop (the thesis's Algorithm 3.1)."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import count
from random import Random

from solver.evolution.individual import T
from solver.evolution.parameters import Budget, Parameters
from solver.evolution.replacement import while_exploiting, while_exploring
from solver.evolution.selection import select


@dataclass(frozen=True)
class Birth:
    """The circumstances of one child. No two children of a generation share a ``lane`` or an ``rng``."""

    generation: int
    lane: int
    progress: float
    mutation_rate: float
    rng: Random


def evolve(
    population: list[T],
    breed: Callable[[T, Birth], T],
    parameters: Parameters,
    budget: Budget,
    rng: Random,
    lanes: int = 1,
) -> Iterator[T]:
    """Evolve ``population`` in place and yield every child, until the budget is spent or the wait limit is reached.

    ``breed`` returns a mutated, repaired and optimised copy of a parent. Each generation breeds ``lanes`` children
    at once, each in a thread, and takes them in the order of their lanes, so the threads' speeds change nothing.
    """
    waited = 0
    with ThreadPoolExecutor(lanes, "breed") as threads:
        for generation in count():
            if budget.spent(generation) or waited == parameters.wait_limit:
                return
            progress = budget.progress(generation)
            rate = parameters.mutation_rate_at(progress)
            positions = [select(population, rng) for _ in range(lanes)]
            parents = [population[position] for position in positions]
            births = [Birth(generation, lane, progress, rate, Random(rng.getrandbits(64))) for lane in range(lanes)]
            children = list(threads.map(breed, parents, births)) if lanes > 1 else [breed(parents[0], births[0])]
            replaced = while_exploring if progress < parameters.exploration else while_exploiting
            waited += 1
            for parent, child in zip(positions, children, strict=True):
                if (position := replaced(population, parent, child)) is not None:
                    population[position] = child
                    waited = 0
            yield from children
