"""Algorithm 3.2: each section may get another slot and, independently, another professor."""

from random import Random

from solver.thesis.chromosome import Chromosome


def mutate(child: Chromosome, rate: float, rng: Random) -> None:
    for section in child.encoding.sections:
        if rng.random() < rate:
            _mutate_slot(child, section, rng)
        if rng.random() < rate:
            _mutate_professor(child, section, rng)


def _mutate_slot(child: Chromosome, section: int, rng: Random) -> None:
    """A random other slot. If that conflicts, the first in the list that doesn't, where there is one."""
    if others := [slot for slot in child.encoding.slots[section] if slot != child.genes[section].slot]:
        drawn = rng.choice(others)
        child.set_slot(section, next((slot for slot in (drawn, *others) if not child.conflicts(section, slot)), drawn))


def _mutate_professor(child: Chromosome, section: int, rng: Random) -> None:
    if others := [each for each in child.encoding.qualified[section] if each != child.genes[section].professor]:
        child.set_professor(section, rng.choice(others))
