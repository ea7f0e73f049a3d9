"""Adding, editing and deleting one record."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from scheduler.domain.campus.following import locked_fields
from scheduler.domain.errors import Refused
from scheduler.domain.records import delete_record, find_dependents
from scheduler.domain.records.deleting import why_kept
from scheduler.domain.records.describing import name_of
from scheduler.forms.records.base import RecordForm
from scheduler.models import AnyRule, Plan, PlanRecord, Section, Slot
from scheduler.models.base import Revised
from scheduler.templatetags.common import when
from scheduler.views.guards import Request
from scheduler.views.records.record_types import RecordType
from scheduler.views.requests import posted, way_back
from scheduler.views.rules.lines import rules_context


def record_new(request: Request, plan: Plan, kind: RecordType) -> HttpResponse:
    course = request.GET.get("course", "")
    form = kind.form(posted(request), instance=kind.model(plan=plan), initial={"course": course} if course else None)
    return edit_page(request, form, kind.name, reverse(kind.list_route, args=[plan.pk]), tab=kind.tab)


def record_edit(request: Request, record: PlanRecord, kind: RecordType) -> HttpResponse:
    form = kind.form(posted(request), instance=record)
    for name, why in locked_fields(request.user, record).items():
        if name in form.fields:
            form.fields[name].disabled, form.fields[name].help_text = True, why
    delete = reverse(f"{kind.name}_delete", args=[record.pk])
    back = reverse(kind.list_route, args=[record.plan_id])
    return edit_page(request, form, kind.name, back, tab=kind.tab, delete=delete, **rules_context(record))


def record_delete(request: Request, record: PlanRecord, kind: RecordType) -> HttpResponse:
    return delete_page(request, record, reverse(kind.list_route, args=[record.plan_id]), tab=kind.tab)


def _name(record: Revised) -> str:
    return when(name_of(record)) if isinstance(record, Slot | AnyRule) else name_of(record)


def edit_page(request: Request, form: RecordForm, layout: str, back: str, **context: Any) -> HttpResponse:
    record, back = form.instance, way_back(request, back)
    new = record.pk is None
    heading = f"New {record._meta.verbose_name}" if new else _name(record)
    if form.is_bound:
        if not (again := form.submit(request.user)):
            messages.success(request, f"{'Added' if new else 'Saved'} {_name(record)}.")
            if warning := form.warning():
                messages.warning(request, warning)
            return redirect(_another(request, record) if "another" in request.POST else back)
        form = again
    context |= {"form": form, "heading": heading, "new": new, "back": back}
    return render(request, f"records/forms/{layout}.html", context)


def _another(request: HttpRequest, record: Revised) -> str:
    query = request.GET.copy()
    if isinstance(record, Section):
        query["course"] = str(record.course_id)
    return f"{request.path}?{query.urlencode()}".removesuffix("?")


def delete_page(request: Request, record: Revised, back: str, **context: Any) -> HttpResponse:
    back, name, refusal = way_back(request, back), _name(record), ""
    if request.method == "POST":
        revision = request.POST.get("revision", "")
        try:
            delete_record(request.user, record, int(revision[:9]) if revision.isdecimal() else 0)
        except Refused as error:
            refusal = str(error)
        else:
            messages.success(request, f"Deleted {name}.")
            return redirect(back)
    context = {"cancel": back, "record": record, "name": name, "refusal": refusal} | context
    return render(
        request,
        "records/delete.html",
        context | {"kept": why_kept(record, request.user), "dependents": find_dependents(record)},
    )
