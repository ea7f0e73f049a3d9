"""Starting and deleting a department's term, its settings, and the dates that all departments share."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from scheduler import access
from scheduler.access import Action
from scheduler.domain.records.groups import create_plan
from scheduler.forms.records.base import refusals_on
from scheduler.forms.records.terms import HolidayForm, NewPlanForm, SettingsForm, TermForm
from scheduler.models import Holiday, Plan, Term
from scheduler.views.guards import FORM, Request, guard
from scheduler.views.records.editing import delete_page, edit_page
from scheduler.views.requests import posted


@guard(Action.EDIT, methods=FORM)
def plan_new(request: Request) -> HttpResponse:
    form = NewPlanForm(request.user, posted(request))
    if form.is_valid():
        with refusals_on(form):
            plan = create_plan(request.user, form.chosen_term(), form.chosen_department())
            messages.success(request, f"Started {plan.term} for {plan.department}.")
            return redirect("plan", plan.pk)
    return render(request, "records/plan_new.html", {"form": form})


@guard(Action.EDIT, Plan, FORM)
def plan_settings(request: Request, plan: Plan) -> HttpResponse:
    form = SettingsForm(posted(request), instance=plan)
    return edit_page(request, form, "settings", request.path, own_term=access.can(request.user, Action.EDIT, plan.term))


@guard(Action.EDIT, Plan, FORM)
def plan_delete(request: Request, plan: Plan) -> HttpResponse:
    settings = reverse("plan_settings", args=[plan.pk])
    return delete_page(request, plan, reverse("home"), tab="plan_settings", cancel=settings)


@guard(Action.EDIT, Term, FORM)
def term_edit(request: Request, term: Term) -> HttpResponse:
    return edit_page(request, TermForm(posted(request), instance=term), "term", reverse("home"))


@guard(Action.EDIT, Term, FORM)
def holiday_new(request: Request, term: Term) -> HttpResponse:
    return edit_page(request, HolidayForm(posted(request), instance=Holiday(term=term)), "holiday", reverse("home"))


@guard(Action.EDIT, Holiday, FORM)
def holiday_edit(request: Request, holiday: Holiday) -> HttpResponse:
    form = HolidayForm(posted(request), instance=holiday)
    return edit_page(request, form, "holiday", reverse("home"), delete=reverse("holiday_delete", args=[holiday.pk]))


@guard(Action.EDIT, Holiday, FORM)
def holiday_delete(request: Request, holiday: Holiday) -> HttpResponse:
    return delete_page(request, holiday, reverse("home"))
