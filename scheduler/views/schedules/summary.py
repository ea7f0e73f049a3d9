"""The summary of a schedule, and every count of one rule."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from scheduler.access import Action
from scheduler.domain.review.listings import listings_of
from scheduler.domain.review.people import Person, Standing, people_of, standings_of
from scheduler.domain.review.summary import RuleCost, Summary, summary_of
from scheduler.domain.runs import verdict_of
from scheduler.domain.schedules import placements_of, problem_of
from scheduler.models import Run, Schedule
from scheduler.views.guards import Request, guard
from scheduler.views.schedules.charts import heat_map, load_bars, segments
from scheduler.views.schedules.frame import frame
from scheduler.views.schedules.scale import percent
from solver import Problem
from solver.rules.catalog import Violation
from solver.rules.wording import describe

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

    return [Sentence(describe(each), own(each), each.hard) for each in violations]


@guard(Action.VIEW, Schedule)
def summary(request: Request, schedule: Schedule) -> HttpResponse:
    found, problem, placements = summary_of(schedule), problem_of(schedule), placements_of(schedule)
    if whole_list := _whole_list(found, request.GET.get("rule", "")):
        return _list_page(request, schedule, *whole_list)
    run = Run.objects.filter(schedule=schedule).first()
    broken = [each for each in found.rules if each.hard and each.violations]
    context = {
        "summary": found,
        "run": run,
        "verdict": run and verdict_of(run),
        "courses": [("Before", segments(found.courses_before)), ("After", segments(found.courses))],
        "professors": [("Before", segments(found.professors_before)), ("After", segments(found.professors))],
        "broken": _rule_rows(problem, broken),
        "costs": _rule_rows(problem, [each for each in found.rules if each not in broken]),
        "exceptions": sentences(problem, found.exceptions[:_FIRST_FEW]),
        "vacancies": [(each, placements[each.key]) for each in found.vacancies[:_FIRST_FEW]],
        "heat": heat_map(listings_of(schedule).own),
        "loads": _loads(list(people_of(schedule).values())),
        "worst": _worst_off(*standings_of(schedule)),
    }
    return render(request, "schedules/summary.html", frame(request, schedule) | context)


def _whole_list(summary: Summary, rule: str) -> tuple[str, Sequence[Violation]] | None:
    lists = {each.rule: (each.title, each.violations) for each in summary.rules}
    return (lists | {"exceptions": ("Exceptions", summary.exceptions)}).get(rule)


def _list_page(request: Request, schedule: Schedule, heading: str, violations: Sequence[Violation]) -> HttpResponse:
    page = Paginator(violations, _A_PAGE).get_page(request.GET.get("page"))
    context = {"heading": heading, "page": page, "sentences": sentences(problem_of(schedule), page), "total": 0}
    return render(request, "schedules/rule.html", frame(request, schedule) | context)


def _rule_rows(problem: Problem, costs: Sequence[RuleCost]) -> list[tuple[RuleCost, str, list[Sentence]]]:
    dearest = max((each.penalty for each in costs), default=0) or 1
    return [(each, percent(each.penalty / dearest), sentences(problem, each.violations[:_FIRST_FEW])) for each in costs]


def _loads(people: Sequence[Person]) -> dict[str, Any]:
    gaps = [float(each.off_target) for each in people]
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
