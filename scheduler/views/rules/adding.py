"""Choosing what is wanted, and then filling in its blanks."""

from itertools import groupby

from django.http import HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import reverse

import solver
from scheduler.access import Action
from scheduler.domain.rules.importance import USUAL
from scheduler.domain.rules.reading import lists_of
from scheduler.domain.rules.storing import new_row
from scheduler.forms.records.rules import RuleForm
from scheduler.models import Plan, Rule
from scheduler.views.guards import FORM, POST, Request, guard
from scheduler.views.records.editing import edit_page
from scheduler.views.requests import posted, way_back
from scheduler.views.rules.ready_made import READY_MADE
from solver.rules.kinds import KINDS, RuleKind, Takes

_FROM_A_RECORD = {"professor": "professors", "course": "classes", "room": "rooms"}  # a parameter, and the list it fills


@guard(Action.EDIT, Plan, FORM)
def rule_new(request: Request, plan: Plan) -> HttpResponse:
    named = {part: [name] for key, part in _FROM_A_RECORD.items() if (name := request.GET.get(key))}
    ready, back = READY_MADE.get(request.GET.get("ready", "")), reverse("rules", args=[plan.pk])
    if not ready and request.GET.get("kind") not in KINDS:
        return _choose(request, named, back)
    rule = ready.rule if ready else solver.Rule(request.GET["kind"], weight=USUAL.weight)
    lists = {part: names for part, names in (lists_of(rule) | named).items() if _takes(KINDS[rule.kind], part)}
    form = RuleForm(posted(request), instance=new_row(plan, rule), initial=lists)
    return edit_page(request, form, "rule", back, tab="rules", title=ready.title if ready else form.kind.title)


def _takes(kind: RuleKind, part: str) -> bool:
    return part in kind.value.fields or getattr(kind, part, Takes.NO) != Takes.NO


def _choose(request: Request, named: dict[str, list[str]], back: str) -> HttpResponse:
    kinds = {key: kind for key, kind in KINDS.items() if all(_takes(kind, part) for part in named)}
    context = {
        "ready_made": {key: each for key, each in READY_MADE.items() if each.rule.kind in kinds and not named},
        "topics": [(topic, list(members)) for topic, members in groupby(kinds.values(), lambda kind: kind.topic)],
        "subject": next((name for (name,) in named.values()), ""),
        "back": way_back(request, back),
        "tab": "rules",
    }
    return render(request, "rules/choose.html", context)


@guard(Action.EDIT, Plan, POST)
def rule_reading(request: Request, plan: Plan) -> JsonResponse:
    """How a rule reads, while its form is filled in."""
    kind = request.GET.get("kind", "")
    form = RuleForm(request.POST, instance=Rule(plan=plan, kind=kind)) if kind in KINDS else None
    return JsonResponse({"reading": form.reading() if form else ""})
