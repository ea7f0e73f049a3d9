"""Roulette selection on scaled fitness (the thesis's equation 3.2)."""

from collections.abc import Sequence
from random import Random

from solver.evolution.individual import Individual


def scaled_fitness(population: Sequence[Individual]) -> list[float]:
    """The fittest gets four times the weight of the weakest, however near or far apart they are."""
    costs = [individual.cost for individual in population]
    best, worst = min(costs), max(costs)
    return [(worst - cost) + (worst - best) / 3 for cost in costs]


def select(population: Sequence[Individual], rng: Random) -> int:
    """The position of a parent."""
    weights = scaled_fitness(population)
    return rng.choices(range(len(population)), weights if any(weights) else None)[0]
