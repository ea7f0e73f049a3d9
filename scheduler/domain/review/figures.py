"""The figures by which a chair judges one timetable."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from scheduler.domain.review.students import clashes_in, knows_students
from scheduler.domain.review.wishes import Wish, wishes_in
from scheduler.domain.schedules import penalties_by_professor, score_placements
from scheduler.domain.snapshots import decode_placements, thaw_problem
from solver import Level, Meetings, Shape, Violation, shape_of
from solver.rules.timetable import Timetable
from solver.term import Term


class Tally(NamedTuple):
    part: int
    total: int

    @staticmethod
    def of(wishes: Iterable[Wish]) -> "Tally":
        """Those met, of those put to the test."""
        tested = [each.met for each in wishes if each.met is not None]
        return Tally(sum(tested), len(tested))

    @property
    def missed(self) -> int:
        return self.total - self.part


class WorstOff(NamedTuple):
    """``points`` are those of all the rules that name them, their load's among them."""

    professor: str
    points: int
    wishes: Tally
    tied: int  # others who lose as much


@dataclass(frozen=True)
class Figures:
    valid: bool
    broken: Sequence[Violation]  # the hard rules
    penalty: int
    classes: int
    unplaced: int
    left_to_staff: int
    wishes: Tally
    first_wishes: Tally
    worst_off: WorstOff | None
    student_clashes: int | None  # None where the term doesn't say what students take
    course_times: Tally  # classes at their course's best time, of those with one
    shape: Shape
    times: Counter[Meetings]  # classes, by when they meet


@lru_cache(maxsize=32)
def figures_in(digest: str, placements: str) -> Figures:
    problem, schedule = thaw_problem(digest), decode_placements(placements)
    term, score, wishes = Term.of(problem), score_placements(digest, placements), wishes_in(digest, placements)
    placed = [each for each in Timetable(term, schedule).placed if each and not each.klass.outside]
    losses = penalties_by_professor(problem, score)
    most = max(losses.values(), default=0)
    worst = [(name, Tally.of(wishes[name])) for name, points in losses.items() if points == most > 0]
    worst.sort(key=lambda each: -each[1].missed)
    return Figures(
        valid=score.valid,
        broken=score.hard_violations,
        penalty=score.penalty,
        classes=len(term.own_classes),
        unplaced=len(term.own_classes) - len(placed),
        left_to_staff=sum(not each.professors for each in placed),
        wishes=Tally.of(wish for own in wishes.values() for wish in own),
        first_wishes=Tally.of(own[0] for own in wishes.values() if own),
        worst_off=WorstOff(worst[0][0], most, worst[0][1], len(worst) - 1) if worst else None,
        student_clashes=len(clashes_in(score)) or (0 if knows_students(problem) else None),
        course_times=Tally(
            score.course_levels.get(Level.HIGHEST, 0),
            sum(count for level, count in score.course_levels.items() if level),
        ),
        shape=shape_of(problem, schedule),
        times=Counter(each.meetings for each in placed if each.meetings),
    )
