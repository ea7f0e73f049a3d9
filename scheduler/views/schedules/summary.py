"""The summary of a schedule, and every count of one rule."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from scheduler.access import Action
from scheduler.domain.review.listings import listings_of
from scheduler.domain.review.people import Person, Standing, people_of, standings_of
from scheduler.domain.review.rule_costs import RuleCost
from scheduler.domain.review.students import clashes_in
from scheduler.domain.review.summary import Summary, summary_of
from scheduler.domain.runs import verdict_of
from scheduler.domain.schedules import placements_of, problem_of, score_of
from scheduler.models import Run, Schedule
from scheduler.views.guards import Request, guard
from scheduler.views.schedules.charts import heat_map, load_bars, segments
from scheduler.views.schedules.frame import frame
from scheduler.views.schedules.own_rules import own_rules_card
from scheduler.views.schedules.scale import percent
from scheduler.views.schedules.scorecard import scorecard_against
from solver import Problem
from solver.rules.catalog import Violation
from solver.rules.wording import describe, gather

_FIRST_FEW = 20
_MOST_PEOPLE = 8
_A_PAGE = 100


class Sentence(NamedTuple):
    """For schedules/parts/sentences.html. ``section`` is the one to ask about, if any is this department's."""

    text: str
    section: str
    hard: bool


def sentences(problem: Problem, violations: Iterable[Violation]) -> list[Sentence]:
    def own(violation: Violation) -> str:
        return next((str(key) for key in violation.sections if key in problem.section), "")

    return [Sentence(describe(*group), own(group[0]), group[0].hard) for group in gather(violations)]


@guard(Action.VIEW, Schedule)
def summary(request: Request, schedule: Schedule) -> HttpResponse:
    found, problem, placements = summary_of(schedule), problem_of(schedule), placements_of(schedule)
    if whole_list := _whole_list(schedule, found, request.GET.get("rule", "")):
        return _list_page(request, schedule, *whole_list)
    run, exceptions = Run.objects.filter(schedule=schedule).first(), _built_in(found.exceptions)
    built_in, own = [each for each in found.rules if not each.stated], own_rules_card(schedule, found.stated)
    broken = [each for each in built_in if each.hard and each.violations]
    costs, own_points = [each for each in built_in if each not in broken], own["points"] if own else 0
    dearest = max([own_points, *(each.penalty for each in costs)])
    context = {
        "summary": found,
        "card": scorecard_against([(schedule.name, schedule)], request.GET.get("against")),
        "run": run,
        "verdict": run and verdict_of(run),
        "courses": [("Before", segments(found.courses_before)), ("After", segments(found.courses))],
        "professors": [("Before", segments(found.professors_before)), ("After", segments(found.professors))],
        "broken": _rule_rows(problem, broken, max((each.penalty for each in broken), default=0)),
        "costs": _rule_rows(problem, costs, dearest),
        "own": own,
        "own_width": percent(own_points / (dearest or 1)),
        "exceptions": sentences(problem, exceptions[:_FIRST_FEW]),
        "exception_count": len(exceptions),
        "vacancies": [(each, placements[each.key]) for each in found.vacancies[:_FIRST_FEW]],
        "heat": heat_map(listings_of(schedule).own),
        "loads": _loads(list(people_of(schedule).values())),
        "worst": _worst_off(*standings_of(schedule)),
    }
    return render(request, "schedules/summary.html", frame(request, schedule) | context)


def _whole_list(schedule: Schedule, summary: Summary, rule: str) -> tuple[str, Sequence[Violation]] | None:
    if rule == "clashes":
        return "Student clashes", clashes_in(score_of(schedule))
    lists = {each.source.key: (each.title, each.violations) for each in summary.rules if not each.stated}
    return (lists | {"exceptions": ("Exceptions", _built_in(summary.exceptions))}).get(rule)


def _built_in(violations: Iterable[Violation]) -> list[Violation]:
    """Those of the department's own rules are listed with their rules."""
    return [each for each in violations if not each.stated]


def _list_page(request: Request, schedule: Schedule, heading: str, violations: Sequence[Violation]) -> HttpResponse:
    page = Paginator(violations, _A_PAGE).get_page(request.GET.get("page"))
    context = {"heading": heading, "page": page, "sentences": sentences(problem_of(schedule), page), "total": 0}
    return render(request, "schedules/rule.html", frame(request, schedule) | context)


def _rule_rows(problem: Problem, costs: Sequence[RuleCost], most: int) -> list[tuple[RuleCost, str, list[Sentence]]]:
    return [(e, percent(e.penalty / (most or 1)), sentences(problem, e.violations[:_FIRST_FEW])) for e in costs]


def _loads(people: Sequence[Person]) -> dict[str, Any]:
    gaps = [float(each.shown_off_target) for each in people]
    furthest = [each for _, each in sorted(zip(gaps, people, strict=True), key=lambda pair: -abs(pair[0]))]
    counts = {"on": gaps.count(0), "over": sum(gap > 0 for gap in gaps), "under": sum(gap < 0 for gap in gaps)}
    return counts | {"total": len(people), "bars": load_bars(furthest[:_MOST_PEOPLE])}


def _worst_off(terms: list[str], standings: Sequence[Standing]) -> dict[str, Any]:
    """Those who did worst this term, then those who have done worst over all the terms."""
    now = sorted(standings, key=lambda each: (-each.person.penalty, -each.total))[:_MOST_PEOPLE]
    ever = sorted(standings, key=lambda each: -each.total)[: _MOST_PEOPLE // 2] if terms else []
    shown = {each.person.name: each for each in (*now, *ever) if each.total}
    most = max((each.person.penalty for each in now), default=0) or 1
    return {"terms": terms, "rows": [(each, percent(each.person.penalty / most)) for each in shown.values()]}
