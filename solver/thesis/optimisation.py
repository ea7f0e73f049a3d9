"""Algorithm 3.5: two sections swap professors, and keep their slots, if the schedule is no worse for it."""

from solver.deadline import Deadline
from solver.thesis.chromosome import Chromosome


def optimise(child: Chromosome, deadline: Deadline) -> None:
    for section in child.encoding.sections:
        if deadline.passed():
            return
        _swap_once(child, section)


def _swap_once(child: Chromosome, section: int) -> None:
    professor = child.genes[section].professor
    teachable = child.encoding.teachable[professor]
    for colleague in child.encoding.qualified[section]:
        for other in child.taught[colleague] if colleague != professor else ():
            if other in teachable and _is_no_worse(child, section, other):
                child.set_professor(section, colleague)
                child.set_professor(other, professor)
                return


def _is_no_worse(child: Chromosome, first: int, second: int) -> bool:
    """A valid schedule beats an invalid one, so no saving pays for one more hard violation."""
    penalty = broken = 0
    for leaving, coming in ((first, second), (second, first)):
        professor = child.genes[leaving].professor
        sections = [coming if section == leaving else section for section in child.taught[professor]]
        before, after = child.professor_costs[professor], child.fitness.of_professor(professor, sections, child.genes)
        penalty += after[0] - before[0]
        broken += after[1] - before[1]
    return penalty <= 0 and broken <= 0
