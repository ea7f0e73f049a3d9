"""Two schedules side by side."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from scheduler import access
from scheduler.access import Action
from scheduler.domain.differences import differences_between, differences_from_start, previous_version
from scheduler.domain.review.summary import Summary, summary_of, summary_of_start
from scheduler.models import Draft, Schedule
from scheduler.views.guards import Request, guard
from scheduler.views.schedules.charts import segments
from scheduler.views.schedules.frame import frame
from solver.rules.catalog import RULES

_A_PAGE = 100
_MOST_CHOICES = 200


@guard(Action.VIEW, Schedule)
def compare(request: Request, schedule: Schedule) -> HttpResponse:
    choices = other_schedules(request, schedule, Action.VIEW)
    wanted = request.GET.get("with") or _likeliest(schedule, choices)
    other = None if wanted == "start" else access.fetch(request.user, Action.VIEW, Schedule, wanted)
    differences = differences_between(other, schedule) if other else differences_from_start(schedule)
    before, after = summary_of(other) if other else summary_of_start(schedule), summary_of(schedule)
    kinds = Counter(each.kind for each in differences) + Counter(part for each in differences for part in each.parts)
    context = {
        "other": other,
        "choices": choices if other is None or other in choices else [other, *choices],
        "page": Paginator(differences, _A_PAGE).get_page(request.GET.get("page")),
        "kinds": dict(kinds),
        "sides": [_side(other, before), _side(schedule, after)],
        "rules": _rule_rows(before, after),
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
    """What a published version replaced, what a draft was made from, or else the schedule before this one."""
    if schedule.version and (earlier := previous_version(schedule)):
        return earlier.pk
    source = Draft.objects.filter(schedule=schedule).values_list("source", flat=True).first()
    older = (each.pk for each in choices if each.plan_id == schedule.plan_id and each.pk < schedule.pk)
    return source if source and any(each.pk == source for each in choices) else next(older, "start")


def _side(schedule: Schedule | None, summary: Summary) -> dict[str, Any]:
    shares = {"Courses’ preferred times": summary.courses, "Professors’ preferred times": summary.professors}
    return {"schedule": schedule, "summary": summary, "shares": [(key, segments(each)) for key, each in shares.items()]}


def _rule_rows(before: Summary, after: Summary) -> list[tuple[str, bool, int, int, int]]:
    old, new = ({each.rule: len(each.violations) for each in side.rules} for side in (before, after))
    counts = ((rule, old.get(key, 0), new.get(key, 0)) for key, rule in RULES.items())
    rows = [(rule.title, rule.hard, was, now, now - was) for rule, was, now in counts if was or now]
    return sorted(rows, key=lambda row: not row[1])
