"""Whom a child replaces, in each of the two phases (the thesis's section 3.8)."""

from collections.abc import Sequence

from solver.evolution.individual import Individual


def while_exploring(population: Sequence[Individual], parent: int, child: Individual) -> int | None:
    """The position of its parent or else of the weakest, if the child is fitter. Validity plays no part."""
    weakest = max(range(len(population)), key=lambda position: population[position].cost)
    return next((position for position in (parent, weakest) if child.cost < population[position].cost), None)


def while_exploiting(population: Sequence[Individual], parent: int, child: Individual) -> int | None:
    """Only a valid child gets in, and it ousts the first invalid member whatever their fitness."""
    if not child.valid:
        return None
    invalid = next((position for position, member in enumerate(population) if not member.valid), None)
    return while_exploring(population, parent, child) if invalid is None else invalid
