"""Changing, switching and deleting one rule."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from scheduler.domain.errors import Refused
from scheduler.domain.records import save_record
from scheduler.domain.rules.owners import read_any
from scheduler.models import AnyRule
from scheduler.views.guards import Request
from scheduler.views.records.editing import delete_page, edit_page
from scheduler.views.requests import posted, way_back
from scheduler.views.rules.owners import Owner


def rule_edit(request: Request, rule: AnyRule) -> HttpResponse:
    owner = Owner.of(rule)
    form, delete = owner.form(posted(request), instance=rule), reverse(f"{owner.prefix}rule_delete", args=[rule.pk])
    context = {"title": form.kind.title, "stored": read_any(rule), "delete": delete} | owner.context()
    return edit_page(request, form, "rule", owner.list_url(), **context)


def rule_delete(request: Request, rule: AnyRule) -> HttpResponse:
    owner = Owner.of(rule)
    return delete_page(request, rule, owner.list_url(), **owner.context())


def rule_switch(request: Request, rule: AnyRule) -> HttpResponse:
    """It says which way, so that a second click changes nothing. The list comes back at the same rule."""
    rule.active, back = request.POST.get("to") == "on", way_back(request, Owner.of(rule).list_url())
    try:
        save_record(request.user, rule)
    except Refused as error:
        messages.error(request, str(error))
        return redirect(back)
    return redirect(f"{back}#switch-{rule.pk}")
