"""The term at a glance."""

from typing import NamedTuple

from scheduler.domain.policy.figures import Figures, measure_policy
from scheduler.domain.policy.reading import Policy, read_policy
from scheduler.domain.progress.standing import Standing, find_standings
from scheduler.models import Schedule, Term


class Overview(NamedTuple):
    policy: list[Policy]  # in force
    rows: list[tuple[Standing, Figures]]
    bereft: bool  # a rule has lost so much of what it named that it is off


def survey_term(term: Term) -> Overview:
    standings, every = find_standings(term), read_policy(term.pk)
    policy = [each for each in every if each.in_force]
    plans = {each.schedule: each.plan for each in standings if policy and each.plan and each.schedule}
    schedules = Schedule.objects.filter(pk__in=plans).only("snapshot", "placements").order_by("plan_id")
    figures = measure_policy(policy, {plans[each.pk]: each for each in schedules})
    rows = [(each, figures.get(each.plan, {}) if each.plan else {}) for each in standings]
    return Overview(policy, rows, any(each.row.active and each.loss for each in every))
