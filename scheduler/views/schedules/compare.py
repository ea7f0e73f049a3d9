"""Two schedules side by side."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from scheduler import access
from scheduler.access import Action
from scheduler.domain.differences import differences_between, differences_from_start, previous_version
from scheduler.domain.review.scorecard import Against, Side, baselines_of
from scheduler.domain.review.summary import Summary, summary_of, summary_of_start
from scheduler.domain.rules.reading import gist
from scheduler.models import Alternative, Draft, Schedule
from scheduler.views.guards import Request, guard
from scheduler.views.schedules.frame import frame
from scheduler.views.schedules.scorecard import Table, scorecard_table
from solver.rules.catalog import RULES

_A_PAGE = 100
_MOST_CHOICES = 200
_MOST_RULES = 15


class RuleChange(NamedTuple):
    """A count is ``None`` for a schedule that didn't have the rule."""

    title: str
    note: str
    hard: bool
    was: int | None
    now: int | None

    @property
    def change(self) -> int | None:
        return None if self.was is None or self.now is None else self.now - self.was


@guard(Action.VIEW, Schedule)
def compare(request: Request, schedule: Schedule) -> HttpResponse:
    choices = other_schedules(request, schedule, Action.VIEW)
    wanted = request.GET.get("with") or _likeliest(schedule, choices)
    other = None if wanted == "start" else access.fetch(request.user, Action.VIEW, Schedule, wanted)
    differences = differences_between(other, schedule) if other else differences_from_start(schedule)
    before, after = summary_of(other) if other else summary_of_start(schedule), summary_of(schedule)
    kinds = Counter(word for each in differences for word in {*each.what, *(["changed"] if each.parts else [])})
    stated = _stated_rows(before, after)
    context = {
        "other": other,
        "choices": choices if other is None or other in choices else [other, *choices],
        "page": Paginator(differences, _A_PAGE).get_page(request.GET.get("page")),
        "kinds": dict(kinds),
        "card": _scorecard(schedule, other),
        "penalties": (before.penalty, after.penalty),
        "rules": _built_in_rows(before, after) + stated[:_MOST_RULES],
        "more_rules": len(stated[_MOST_RULES:]),
    }
    return render(request, "schedules/compare.html", frame(request, schedule) | context)


def other_schedules(request: Request, schedule: Schedule, action: Action) -> list[Schedule]:
    """To choose from: this term's, then the department's in other terms, then other departments' in this term."""
    rows = access.permitted(request.user, action, Schedule).exclude(pk=schedule.pk).defer("placements", "start")
    rows, plan = rows.select_related("plan__term", "plan__department").order_by("plan", "-pk"), schedule.plan
    elsewhere = rows.exclude(plan=plan)
    groups = (
        rows.filter(plan=plan),
        elsewhere.filter(plan__department=plan.department_id),
        elsewhere.filter(plan__term=plan.term_id, state=Schedule.State.PUBLISHED),
    )
    return [each for group in groups for each in group[:_MOST_CHOICES]]


def _likeliest(schedule: Schedule, choices: Sequence[Schedule]) -> int | str:
    """What a published version replaced, what a draft was made from, or else the schedule before this one.

    That is never one of a run's alternatives, so each of them is compared with its run's best.
    """
    if schedule.version and (earlier := previous_version(schedule)):
        return earlier.pk
    source = Draft.objects.filter(schedule=schedule).values_list("source", flat=True).first()
    aside = set(Alternative.objects.filter(run__plan=schedule.plan_id).values_list("schedule", flat=True))
    older = (e.pk for e in choices if e.plan_id == schedule.plan_id and e.pk < schedule.pk and e.pk not in aside)
    return source if source and any(each.pk == source for each in choices) else next(older, "start")


def _scorecard(schedule: Schedule, other: Schedule | None) -> Table:
    if other:
        title = other.name if other.plan_id == schedule.plan_id else f"{other.plan}: {other}"
        return scorecard_table([(schedule.name, schedule)], Side.of(other), title)
    return scorecard_table([(schedule.name, schedule)], baselines_of(schedule).get(Against.START), "The start")


def _built_in_rows(before: Summary, after: Summary) -> list[RuleChange]:
    old, new = ({each.source.key: each.count for each in side.rules if not each.stated} for side in (before, after))
    rows = (RuleChange(rule.title, "", rule.hard, old.get(key, 0), new.get(key, 0)) for key, rule in RULES.items())
    return sorted((each for each in rows if each.was or each.now), key=lambda each: not each.hard)


def _stated_rows(before: Summary, after: Summary) -> list[RuleChange]:
    """Those that differ, musts first and then by the points at stake. Each side has its own list of rules."""
    old, new = ({gist(each.stated): each for each in side.stated if each.stated} for side in (before, after))
    found = []
    for key, cost in (old | new).items():
        (was, paid), (now, pays) = (
            (side[key].count, side[key].penalty) if key in side else (None, 0) for side in (old, new)
        )
        if (was or 0) != (now or 0):
            found.append(((not cost.hard, -abs(pays - paid)), RuleChange(cost.title, cost.note, cost.hard, was, now)))
    return [row for _, row in sorted(found, key=lambda each: each[0])]
