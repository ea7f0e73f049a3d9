"""Editing many records on one screen, and making a group of courses incompatible."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.urls import reverse

from scheduler.access import Action
from scheduler.domain.errors import Stale
from scheduler.domain.records.groups import add_sections, make_incompatible
from scheduler.forms.records.base import RecordForm, refusals_on
from scheduler.forms.records.courses import GroupForm
from scheduler.forms.records.quick import AddSectionsForm
from scheduler.models import Plan
from scheduler.views.guards import FORM, Request, guard
from scheduler.views.records.lists import page_of, search
from scheduler.views.records.record_types import RecordType
from scheduler.views.requests import posted, way_back
from solver.rules.wording import join_names


def record_table(request: Request, plan: Plan, kind: RecordType) -> HttpResponse:
    """A page of rows stays well under Django's limit on the fields of one request."""
    form_class: Any = kind.row_form
    rows, page = kind.model.objects.filter(plan=plan), None
    if request.method != "POST":
        page = page_of(request, search(request, rows, kind.searched))
        forms = [form_class(instance=row, prefix=str(row.pk)) for row in page]
    elif not (forms := _submit_rows(request, rows, form_class)):
        return redirect(request.get_full_path())
    suggested = any("confirm_levels" in form.fields for form in forms)
    context = {"kind": kind, "tab": kind.tab, "page": page, "forms": forms, "suggested": suggested}
    return render(request, "records/table.html", context)


def _submit_rows(request: Request, rows: Any, form_class: type[RecordForm]) -> list[RecordForm]:
    """Save each edited row that can be saved, and give back the others. Rows left alone are never written."""
    keys = {key for key in request.POST.getlist("row") if key.isdecimal() and len(key) < 19}
    forms = [form_class(request.POST, instance=row, prefix=str(row.pk)) for row in rows.filter(pk__in=keys)]
    edited = [form for form in forms if not form.is_valid() or form.edited()]
    unsaved = [again for form in edited if (again := form.submit(request.user))]
    if saved := len(edited) - len(unsaved):
        messages.success(request, f"Saved {saved} row{pluralize(saved)}.")
    elif not unsaved:
        messages.info(request, "Nothing was changed.")
    if gone := len(keys) - len(forms):
        messages.warning(request, f"Someone else deleted {gone} of these rows meanwhile.")
    return unsaved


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
