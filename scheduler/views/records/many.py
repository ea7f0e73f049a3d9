"""Adding several sections of a course, and making a group of courses incompatible."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse

from scheduler.access import Action
from scheduler.domain.errors import Stale
from scheduler.domain.records.groups import add_sections, make_incompatible
from scheduler.forms.records.base import refusals_on
from scheduler.forms.records.courses import GroupForm
from scheduler.forms.records.quick import AddSectionsForm
from scheduler.models import Plan
from scheduler.views.guards import FORM, Request, guard
from scheduler.views.requests import posted, way_back
from solver.rules.wording import join_names


@guard(Action.EDIT, Plan, FORM)
def sections_add(request: Request, plan: Plan) -> HttpResponse:
    form = AddSectionsForm(plan, posted(request), course=request.GET.get("course"))
    back = way_back(request, reverse("sections", args=[plan.pk]))
    if form.is_valid():
        course, how_many, latest = (form.cleaned_data[name] for name in ("course", "how_many", "latest"))
        with refusals_on(form):
            try:
                labels = add_sections(request.user, course, how_many, latest)
            except Stale as error:
                messages.warning(request, str(error))
            else:
                messages.success(request, f"Added section{pluralize(labels)} {join_names(labels)} of {course}.")
            return redirect(request.get_full_path() if "another" in request.POST else back)
    return render(request, "records/add_sections.html", {"form": form, "tab": "sections", "back": back})


@guard(Action.EDIT, Plan, FORM)
def incompatible_group(request: Request, plan: Plan) -> HttpResponse:
    form = GroupForm(plan, posted(request))
    if form.is_valid():
        with refusals_on(form):
            pairs = make_incompatible(request.user, plan, list(form.cleaned_data["courses"]))
            messages.success(request, f"These courses are now kept apart: {pairs} new pair{pluralize(pairs)}.")
            return redirect("courses", plan.pk)
    return render(request, "records/group.html", {"form": form, "tab": "courses"})
