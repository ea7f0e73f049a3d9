"""How good a schedule is, beside the start that it was made from."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from scheduler.domain.review.people import Shares
from scheduler.domain.review.rule_costs import RuleCost, built_in_costs, stated_costs, worst_first
from scheduler.domain.review.scorecard import Side, decides_anything
from scheduler.domain.schedules import placements_of, problem_of, score_of, staffed_start, start_score_of
from scheduler.domain.snapshots import encode_placements
from scheduler.models import Schedule
from solver import STAFF, SectionKey, Shape, Violation
from solver.term import Term


class Vacancy(NamedTuple):
    """A class that is left to Staff."""

    key: SectionKey
    name: str
    load: Fraction


@dataclass(frozen=True)
class Summary:
    """An empty start has no "before". Nor has a partial one a penalty, since its gaps would count as free."""

    valid: bool
    penalty: int
    penalty_before: int | None
    courses: Shares
    courses_before: Shares | None
    professors: Shares
    professors_before: Shares | None
    rules: list[RuleCost]  # those broken now or before, hard ones first, then the dearest
    stated: list[RuleCost]  # each of the department's own, in order
    rule_counts: Sequence[int]
    violations: Sequence[Violation]
    exceptions: Sequence[Violation]
    vacancies: list[Vacancy]
    shape: Shape

    @property
    def hiring_need(self) -> Fraction:
        return sum((each.load for each in self.vacancies), Fraction(0))


def summary_of(schedule: Schedule) -> Summary:
    term, placements = Term.of(problem_of(schedule)), placements_of(schedule)
    score, before = score_of(schedule), start_score_of(schedule) if decides_anything(term, schedule.start) else None
    whole = before if before and not before.counts["missing"] else None
    staffed = ((klass, placements.get(klass.keys[0])) for klass in term.own_classes)
    stated = stated_costs(term, score, whole)
    costs = (each for each in (*built_in_costs(term, score, whole), *stated) if each.violations or each.count_before)
    return Summary(
        valid=score.valid,
        penalty=score.penalty,
        penalty_before=whole.penalty if whole else None,
        courses=Shares.of(score.course_levels),
        courses_before=Shares.of(before.course_levels) if before else None,
        professors=Shares.of(score.professor_levels),
        professors_before=Shares.of(before.professor_levels) if before else None,
        rules=worst_first(costs),
        stated=stated,
        rule_counts=score.rule_counts,
        violations=score.violations,
        exceptions=score.exceptions,
        vacancies=[Vacancy(k.keys[0], k.name, k.load) for k, at in staffed if at and at.professors == (STAFF,)],
        shape=Side.of(schedule).figures.shape,
    )


def summary_of_start(schedule: Schedule) -> Summary:
    """The start, judged by the schedule's own rules."""
    start = staffed_start(schedule.snapshot_id, schedule.start)
    return summary_of(Schedule(snapshot_id=schedule.snapshot_id, placements=start, start=encode_placements({})))
