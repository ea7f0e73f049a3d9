"""A term's readiness: in short for the overview, and in full on its own page."""

from collections.abc import Callable, Sequence
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse

from scheduler.access import Action
from scheduler.domain.readiness import check_readiness
from scheduler.domain.rules.reading import read_rules
from scheduler.domain.runs import Start
from scheduler.models import Plan
from scheduler.templatetags.common import when
from scheduler.views.guards import Request, guard
from scheduler.views.records.links import record_links
from solver.problem import Record, Rule
from solver.rules.sentences import sentence

LINKS_A_CASE = 5
CASES_IN_SHORT, CASES_IN_FULL = 2, 200


def readiness_context(plan: Plan, *, in_full: bool) -> dict[str, Any]:
    """In short, only what blocks a run shows any of its cases."""
    stored = read_rules(plan.rules.all())
    findings, in_force = check_readiness(plan, stored), [each for each in stored if each.in_force]
    shown = [finding.cases[: CASES_IN_FULL if in_full else CASES_IN_SHORT * finding.blocks] for finding in findings]
    records = {record for cases in shown for case in cases for record in case.records}
    rules, keys = [each.rule for each in in_force], {str(n): each.row.pk for n, each in enumerate(in_force, 1)}
    links = record_links(plan, records) | {
        each: reverse("rule_edit", args=[keys[each.name]])
        for each in records
        if each.kind == "rule" and each.name in keys
    }
    rows = [
        {
            "finding": finding,
            "cases": [(case, name_links(case.records, links, rules)) for case in cases],
            "more": len(finding.cases) - len(cases),
        }
        for finding, cases in zip(findings, shown, strict=True)
    ]
    return {
        "plan": plan,
        "rows": rows,
        "in_full": in_full,
        "blocked": any(finding.blocks for finding in findings),
        "mend_from": (plan.published_id or Start.GIVEN) if any(finding.mendable for finding in findings) else "",
    }


def name_links(
    records: tuple[Record, ...], links: dict[Record, str], rules: Sequence[Rule] = ()
) -> list[tuple[str, str]]:
    one_rule = sum(each.kind == "rule" for each in records) == 1
    names: dict[str, Callable[[str], str]] = {
        "setting": lambda name: "settings",
        "slot": when,
        "rule": lambda number: "the rule" if one_rule else f"“{when(sentence(rules[int(number) - 1]))}”",
    }
    named = {links[each]: names.get(each.kind, str)(each.name) for each in records if each in links}
    return list(named.items())[:LINKS_A_CASE]


@guard(Action.VIEW, Plan)
def readiness(request: Request, plan: Plan) -> HttpResponse:
    if "short" in request.GET:
        return render(request, "records/parts/readiness_card.html", readiness_context(plan, in_full=False))
    return render(request, "records/readiness.html", readiness_context(plan, in_full=True) | {"tab": "plan"})
