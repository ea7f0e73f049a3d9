"""Choosing what is wanted, and then filling in its blanks."""

from itertools import groupby

from django.http import HttpResponse, JsonResponse
from django.shortcuts import render

import solver
from scheduler.domain.rules.importance import USUAL
from scheduler.domain.rules.reading import lists_of
from scheduler.domain.rules.storing import fields_of
from scheduler.models import Plan, Term
from scheduler.views.guards import Request
from scheduler.views.records.editing import edit_page
from scheduler.views.requests import posted, way_back
from scheduler.views.rules.owners import Owner
from solver.rules.kinds import KINDS, RuleKind, Takes

_FROM_A_RECORD = {"professor": "professors", "course": "classes", "room": "rooms"}  # a parameter, and the list it fills


def rule_new(request: Request, record: Plan | Term) -> HttpResponse:
    named = {part: [name] for key, part in _FROM_A_RECORD.items() if (name := request.GET.get(key))}
    owner = Owner.of(record)
    ready = owner.ready_made.get(request.GET.get("ready", ""))
    if not ready and request.GET.get("kind") not in KINDS:
        return _choose(request, named, owner)
    rule = ready.rule if ready else solver.Rule(request.GET["kind"], weight=USUAL.weight)
    lists = {part: names for part, names in (lists_of(rule) | named).items() if _takes(KINDS[rule.kind], part)}
    form = owner.form(posted(request), instance=owner.new_row(**fields_of(rule)), initial=lists)
    title = ready.title if ready else form.kind.title
    return edit_page(request, form, "rule", owner.list_url(), title=title, **owner.context())


def _takes(kind: RuleKind, part: str) -> bool:
    return part in kind.value.fields or getattr(kind, part, Takes.NO) != Takes.NO


def _choose(request: Request, named: dict[str, list[str]], owner: Owner) -> HttpResponse:
    kinds = {key: kind for key, kind in KINDS.items() if all(_takes(kind, part) for part in named)}
    context = {
        "ready_made": {key: each for key, each in owner.ready_made.items() if each.rule.kind in kinds and not named},
        "topics": [(topic, list(members)) for topic, members in groupby(kinds.values(), lambda kind: kind.topic)],
        "subject": next((name for (name,) in named.values()), ""),
        "back": way_back(request, owner.list_url()),
    }
    return render(request, "rules/choose.html", context | owner.context())


def rule_reading(request: Request, record: Plan | Term) -> JsonResponse:
    """How a rule reads, while its form is filled in."""
    kind, owner = request.GET.get("kind", ""), Owner.of(record)
    form = owner.form(request.POST, instance=owner.new_row(kind=kind)) if kind in KINDS else None
    return JsonResponse({"reading": form.reading() if form else ""})
