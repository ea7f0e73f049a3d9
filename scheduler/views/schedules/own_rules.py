"""Which of the department's own rules a schedule keeps: the card on its summary and on its run's page."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.urls import reverse

from scheduler.domain.review.rule_costs import RuleCost, worst_first
from scheduler.domain.schedules import problem_of
from scheduler.models import Schedule
from scheduler.views.records.links import record_links
from solver import Problem, Record, Violation
from solver.rules.wording import circumstances, join_days

IN_SIGHT, FOLDED = 6, 40  # rules
MOST_CASES, MOST_CLASSES = 4, 8  # of a rule among others, and of each of its cases


class Case(NamedTuple):
    """One way in which a rule is not kept. Each class comes with whether it is the department's own."""

    professor: str
    classes: list[tuple[str, bool]]
    more: int
    circumstances: str
    points: int
    excused: bool


class Row(NamedTuple):
    cost: RuleCost
    cases: Sequence[Case]
    cut_short: bool
    edit: str  # blank where the term no longer has the rule as it was


class Fold(NamedTuple):
    rows: list[Row]
    total: int


def own_rules_card(schedule: Schedule, costs: Sequence[RuleCost]) -> dict[str, Any] | None:
    """For schedules/parts/own_rules.html."""
    if not costs:
        return None
    groups: dict[str, list[RuleCost]] = {"missed": [], "excepted": [], "kept": []}
    for each in worst_first(costs):
        groups["missed" if each.count else "excepted" if each.exceptions else "kept"].append(each)
    groups["first"], groups["missed"] = groups["missed"][:IN_SIGHT], groups["missed"][IN_SIGHT:]
    rows = {
        row.cost: row for row in rule_rows(schedule, [each for group in groups.values() for each in group[:FOLDED]])
    }
    return tally(costs) | {
        **{name: Fold([rows[each] for each in group[:FOLDED]], len(group)) for name, group in groups.items()},
        "with_policy": any(each.stated and each.stated.campus for each in costs),
        "adjust_url": reverse("schedule_adjust", args=[schedule.pk]),
    }


def tally(costs: Sequence[RuleCost]) -> dict[str, Any]:
    missed = [each for each in costs if each.count]
    musts = sum(each.hard for each in missed)
    return {
        "total": len(costs),
        "kept_count": len(costs) - len(missed),
        "missed_count": len(missed),
        "musts": musts,
        "wishes": len(missed) - musts,
        "points": sum(each.penalty for each in missed),
    }


def rule_rows(schedule: Schedule, costs: Sequence[RuleCost]) -> list[Row]:
    problem, records, rows = problem_of(schedule), [Record("rule", str(each.number)) for each in costs], []
    links = record_links(schedule.plan, records, problem.rules)
    for cost, record in zip(costs, records, strict=True):
        every = cases_of(cost)
        cases = [draw_case(problem, cost, each, MOST_CLASSES) for each in every[:MOST_CASES]]
        rows.append(Row(cost, cases, len(every) > len(cases) or any(c.more for c in cases), links.get(record, "")))
    return rows


def cases_of(cost: RuleCost) -> list[Violation]:
    return sorted(join_days([*cost.violations, *cost.exceptions]), key=lambda each: (each.excused, -each.points))


def draw_case(problem: Problem, cost: RuleCost, violation: Violation, most: int | None) -> Case:
    classes = [(str(key), key in problem.section) for key in violation.sections[:most]]
    only_one = cost.stated and cost.stated.professors == (violation.professor,)
    more = len(violation.sections) - len(classes)
    whose = "" if only_one else violation.professor
    return Case(whose, classes, more, circumstances(violation), violation.points, violation.excused)
