"""One schedule of the population, whose penalty is kept up to date as its genes change."""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy

from solver.thesis.encoding import Encoding, Gene
from solver.thesis.fitness import Cost, Fitness


class Chromosome:
    def __init__(self, encoding: Encoding, fitness: Fitness, genes: Iterable[Gene]) -> None:
        self.encoding, self.fitness = encoding, fitness
        self.genes = list(genes)
        self.taught: list[tuple[int, ...]] = [() for _ in encoding.professors]
        self.loads = [0 for _ in encoding.professors]
        for section, gene in enumerate(self.genes):
            self.taught[gene.professor] += (section,)
            self.loads[gene.professor] += encoding.credits[section]
        self.cost, self.broken = fitness.of_sections(self.genes)
        self.professor_costs: list[Cost] = [(0, 0) for _ in encoding.professors]
        for professor in encoding.professors:
            self._recount(professor)

    @property
    def valid(self) -> bool:
        return self.broken == 0

    def copy(self) -> Chromosome:
        twin = copy(self)
        twin.genes, twin.taught, twin.loads = self.genes[:], self.taught[:], self.loads[:]
        twin.professor_costs = self.professor_costs[:]
        return twin

    def conflicts(self, section: int, slot: int) -> bool:
        """Whether ``section`` would break a hard rule on times in ``slot``."""
        genes, overlaps, professor = self.genes, self.encoding.overlap[slot], self.genes[section].professor
        if self.fitness.section_at[section][slot][1] or self.fitness.professor_at[professor][slot][1]:
            return True
        for other in (*self.taught[professor], *self.encoding.incompatible[section]):
            if overlaps[genes[other].slot] and other != section:
                return True
        return False

    def set_slot(self, section: int, slot: int) -> None:
        professor, old = self.genes[section]
        self._exchange(*(self.fitness.of_section(section, each, self.genes) for each in (old, slot)))
        self.genes[section] = Gene(professor, slot)
        self._recount(professor)

    def set_professor(self, section: int, professor: int) -> None:
        old, slot = self.genes[section]
        self.genes[section] = Gene(professor, slot)
        self.taught[old] = tuple(other for other in self.taught[old] if other != section)
        self.taught[professor] += (section,)
        self.loads[old] -= self.encoding.credits[section]
        self.loads[professor] += self.encoding.credits[section]
        self._recount(old)
        self._recount(professor)

    def _recount(self, professor: int) -> None:
        now = self.fitness.of_professor(professor, self.taught[professor], self.genes)
        self._exchange(self.professor_costs[professor], now)
        self.professor_costs[professor] = now

    def _exchange(self, old: Cost, new: Cost) -> None:
        self.cost += new[0] - old[0]
        self.broken += new[1] - old[1]
