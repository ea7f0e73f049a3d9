"""Changing, switching and deleting one rule."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from scheduler.access import Action
from scheduler.domain.errors import Refused
from scheduler.domain.records import save_record
from scheduler.domain.rules.reading import read_rule
from scheduler.forms.records.rules import RuleForm
from scheduler.models import Rule
from scheduler.views.guards import FORM, POST, Request, guard
from scheduler.views.records.editing import delete_page, edit_page
from scheduler.views.requests import posted, way_back


@guard(Action.EDIT, Rule, FORM)
def rule_edit(request: Request, rule: Rule) -> HttpResponse:
    form, delete = RuleForm(posted(request), instance=rule), reverse("rule_delete", args=[rule.pk])
    context = {"tab": "rules", "title": form.kind.title, "stored": read_rule(rule), "delete": delete}
    return edit_page(request, form, "rule", reverse("rules", args=[rule.plan_id]), **context)


@guard(Action.EDIT, Rule, FORM)
def rule_delete(request: Request, rule: Rule) -> HttpResponse:
    return delete_page(request, rule, reverse("rules", args=[rule.plan_id]), tab="rules")


@guard(Action.EDIT, Rule, POST)
def rule_switch(request: Request, rule: Rule) -> HttpResponse:
    """It says which way, so that a second click changes nothing. The list comes back at the same rule."""
    rule.active, back = request.POST.get("to") == "on", way_back(request, reverse("rules", args=[rule.plan_id]))
    try:
        save_record(request.user, rule)
    except Refused as error:
        messages.error(request, str(error))
        return redirect(back)
    return redirect(f"{back}#switch-{rule.pk}")
