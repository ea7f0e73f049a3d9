"""All of the department's own rules as a schedule keeps them, or one with every class involved."""

from collections.abc import Sequence
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse, QueryDict
from django.shortcuts import render

from scheduler.access import Action
from scheduler.domain.review.rule_costs import RuleCost, stated_costs, worst_first
from scheduler.domain.schedules import problem_of, score_of
from scheduler.models import Schedule
from scheduler.views.guards import Request, guard
from scheduler.views.schedules.frame import frame
from scheduler.views.schedules.own_rules import cases_of, draw_case, rule_rows, tally
from solver.term import Term

RULES_A_PAGE, CASES_A_PAGE = 50, 200
SHOWN = {"": "All", "missed": "Not kept", "kept": "Kept"}


@guard(Action.VIEW, Schedule)
def rule_search(request: Request, schedule: Schedule) -> HttpResponse:
    costs = stated_costs(Term.of(problem_of(schedule)), score_of(schedule))
    one = next((each for each in costs if str(each.number) == request.GET.get("rule")), None)
    context = _one(schedule, one, request.GET) if one else _found(schedule, costs, request.GET)
    context |= {"subtab": "schedule_summary", "own": tally(costs)}
    return render(request, "schedules/own_rules.html", frame(request, schedule) | context)


def _one(schedule: Schedule, cost: RuleCost, query: QueryDict) -> dict[str, Any]:
    page = Paginator(cases_of(cost), CASES_A_PAGE).get_page(query.get("page"))
    cases = [draw_case(problem_of(schedule), cost, each, None) for each in page]
    return {"one": cost, "page": page, "rows": [rule_rows(schedule, [cost])[0]._replace(cases=cases, cut_short=False)]}


def _found(schedule: Schedule, costs: Sequence[RuleCost], query: QueryDict) -> dict[str, Any]:
    show, words = query["show"] if query.get("show") in SHOWN else "", query.get("q", "").casefold().split()
    wanted = (each for each in costs if not show or bool(each.count) == (show == "missed"))
    found = worst_first(each for each in wanted if not words or _matches(each, words))
    page = Paginator(found, RULES_A_PAGE).get_page(query.get("page"))
    return {"show": show, "shown": SHOWN, "page": page, "rows": rule_rows(schedule, list(page))}


def _matches(cost: RuleCost, words: Sequence[str]) -> bool:
    named = (str(name) for each in cost.violations for name in (each.professor, each.room, *each.sections))
    text = " ".join([cost.title, cost.note, *named]).casefold()
    return all(word in text for word in words)
