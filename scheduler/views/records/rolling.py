"""Rolling a term forward, and the report of it."""

from collections import defaultdict

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from scheduler.access import Action
from scheduler.domain.rolling import roll_forward
from scheduler.forms.records.base import refusals_on
from scheduler.forms.records.terms import RollForwardForm
from scheduler.models import Plan
from scheduler.views.guards import FORM, Request, guard
from scheduler.views.requests import posted


@guard(Action.EDIT, Plan, FORM)
def roll_forward_page(request: Request, plan: Plan) -> HttpResponse:
    form = RollForwardForm(plan.term, posted(request))
    form.initial["term"] = request.GET.get("term")
    if form.is_valid():
        with refusals_on(form):
            report, done = roll_forward(
                request.user, plan, form.chosen_term(), keep_pins=form.cleaned_data["keep_pins"]
            )
            if not done:
                messages.info(request, f"{plan.term} was already rolled forward to this term, so nothing was changed.")
            return redirect("roll_forward_report", report.plan_id)
    return render(request, "records/roll_forward.html", {"form": form, "tab": "plan"})


@guard(Action.VIEW, Plan)
def roll_forward_report(request: Request, plan: Plan) -> HttpResponse:
    reports = [(each, group_lines(each.skipped), group_lines(each.notes)) for each in plan.roll_forwards.all()]
    return render(request, "records/roll_forward_report.html", {"reports": reports, "tab": "plan"})


def group_lines(lines: list[list[str]]) -> list[tuple[str, list[str]]]:
    groups: dict[str, list[str]] = defaultdict(list)
    for text, what in lines:
        groups[text] += [what] if what else []
    return list(groups.items())
