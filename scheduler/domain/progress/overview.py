"""The term at a glance."""

from typing import NamedTuple

from scheduler.domain.policy.figures import Figures, measure_policy
from scheduler.domain.policy.reading import Policy, read_policy
from scheduler.domain.progress.standing import Standing, find_standings
from scheduler.models import Schedule, Term


class Overview(NamedTuple):
    policy: list[Policy]  # in force
    rows: list[tuple[Standing, Figures]]


def survey_term(term: Term) -> Overview:
    standings, policy = find_standings(term), [each for each in read_policy(term.pk) if each.in_force]
    plans = {each.schedule: each.plan for each in standings if policy and each.plan and each.schedule}
    schedules = Schedule.objects.filter(pk__in=plans).only("snapshot", "placements").order_by("plan_id")
    figures = measure_policy(policy, {plans[each.pk]: each for each in schedules})
    return Overview(policy, [(each, figures.get(each.plan, {}) if each.plan else {}) for each in standings])
