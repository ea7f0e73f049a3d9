"""Section 3.2: the first population, from a complete, a partial or an empty start."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from random import Random

from solver.deadline import Deadline
from solver.evolution.parameters import Parameters
from solver.thesis.chromosome import Chromosome
from solver.thesis.encoding import UNDECIDED, Encoding, Gene
from solver.thesis.fitness import Fitness
from solver.thesis.mutation import mutate
from solver.thesis.repair import repair


def populate(
    encoding: Encoding, fitness: Fitness, start: Sequence[Gene], parameters: Parameters, rng: Random, deadline: Deadline
) -> Iterator[Chromosome]:
    """The start, with any gaps filled at random, and then repaired mutants of it. With no start, all are random."""
    first = Chromosome(encoding, fitness, _filled(encoding, start, rng))
    yield first
    empty = all(gene.professor == UNDECIDED and not _has_time(encoding, gene) for gene in start)
    for _ in range(parameters.population - 1):
        if deadline.passed():
            return
        if empty:
            yield Chromosome(encoding, fitness, _filled(encoding, start, rng))
        else:
            mutant = first.copy()
            mutate(mutant, parameters.mutation_rate, rng)
            repair(mutant, parameters.repair_tries, rng, deadline)
            yield mutant


def _has_time(encoding: Encoding, gene: Gene) -> bool:
    """An untimed section stays untimed even in an empty start."""
    return gene.slot != UNDECIDED and bool(encoding.times[gene.slot])


def _filled(encoding: Encoding, start: Sequence[Gene], rng: Random) -> Iterator[Gene]:
    for section, (professor, slot) in enumerate(start):
        yield Gene(
            rng.choice(encoding.qualified[section]) if professor == UNDECIDED else professor,
            rng.choice(encoding.slots[section]) if slot == UNDECIDED else slot,
        )
