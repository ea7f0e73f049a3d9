"""Algorithm 3.3: mend the loads, and then the clashes with a tabu list, for a limited number of tries."""

from collections import defaultdict
from random import Random

from solver.deadline import Deadline
from solver.thesis.chromosome import Chromosome
from solver.thesis.credit_repair import repair_credits


def repair(child: Chromosome, tries: int, rng: Random, deadline: Deadline) -> None:
    tabu: defaultdict[int, set[int]] = defaultdict(set)
    for _ in range(tries):
        if child.valid or deadline.passed():
            return
        repair_credits(child, rng, deadline)
        repair_slots(child, tabu, rng)


def repair_slots(child: Chromosome, tabu: defaultdict[int, set[int]], rng: Random) -> None:
    """A section in conflict leaves its slot for good, for a free one if it can. No professor changes."""
    for section in child.encoding.sections:
        slot = child.genes[section].slot
        if child.conflicts(section, slot):
            tabu[section].add(slot)
            if allowed := [other for other in child.encoding.slots[section] if other not in tabu[section]]:
                free = [other for other in allowed if not child.conflicts(section, other)]
                child.set_slot(section, rng.choice(free or allowed))
