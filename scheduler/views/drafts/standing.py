"""How a draft stands, and what a step did to that."""

from collections.abc import Hashable, Iterator
from functools import lru_cache
from typing import NamedTuple

from scheduler.domain.schedules import score_of
from scheduler.domain.snapshots import decode_placements, thaw_problem
from scheduler.models import Schedule
from solver import Score, Shape, Violation, shape_of
from solver.rules.wording import describe, gather
from solver.whatif.effects import net_changes

MOST_SAID = 2
_FIGURES = (  # in the order of ``Shape``
    ("Stacked pairs", "Pairs of one course's sections that overlap"),
    ("Most at once", "Classes that meet at the busiest moment"),
    ("Five-day professors", "Professors who teach on five days or more"),
    ("Teaching days", "Each professor's days with a class, added up"),
)


class Standing(NamedTuple):
    score: Score
    shape: Shape

    @property
    def figures(self) -> list[tuple[str, str, int]]:
        """The name, meaning and value of each. Less is better."""
        shape = [(*words, value) for words, value in zip(_FIGURES, self.shape, strict=True)]
        return [("Penalty", "Points for missed preferences and wishes", self.score.penalty), *shape]


def standing_of(schedule: Schedule) -> Standing:
    return Standing(score_of(schedule), _shape(schedule.snapshot_id, schedule.placements))


@lru_cache(maxsize=32)
def _shape(snapshot: str, placements: str) -> Shape:
    return shape_of(thaw_problem(snapshot), decode_placements(placements))


def newly_broken(before: Standing, after: Standing) -> list[list[Violation]]:
    """One of the department's rules is news only where it is broken more than it was."""

    def matter(each: Violation) -> Hashable:
        return (each.stated, each.professor) if each.stated else each

    return gather(net_changes(before.score.hard_violations, after.score.hard_violations, matter)[0])


def name_changes(before: Standing, after: Standing) -> Iterator[str]:
    for (name, _, was), (_, _, now) in zip(before.figures, after.figures, strict=True):
        if now != was:
            yield f"{name} {now:,}, {'up' if now > was else 'down'} from {was:,}."
    if new := newly_broken(before, after):
        yield f"This breaks {'a rule' if len(new) == 1 else f'{len(new):,} rules'}:"
        yield from (describe(*group) for group in new[:MOST_SAID])
    elif after.score.valid and not before.score.valid:
        yield "Every hard rule is now kept."
