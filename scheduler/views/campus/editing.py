"""Adding and editing one of the campus's records, and handing it back to the departments."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from scheduler.domain.campus.saving import delete_campus_record
from scheduler.domain.errors import Refused
from scheduler.forms.records.base import RecordForm
from scheduler.models import CampusRecord, Term
from scheduler.templatetags.common import when
from scheduler.views.campus.lists import Kind
from scheduler.views.guards import Request
from scheduler.views.requests import posted, way_back


def record_new(request: Request, term: Term, kind: Kind) -> HttpResponse:
    return record_edit(request, kind.model(term=term), kind)


def record_edit(request: Request, record: CampusRecord, kind: Kind) -> HttpResponse:
    back, new = way_back(request, reverse(kind.list_route, args=[record.term_id])), not record.pk
    heading = f"New {kind.noun}" if new else when(record)
    form: RecordForm | None = kind.form(posted(request), instance=record)
    if form and form.is_bound and not (form := form.submit(request.user)):
        messages.success(request, f"{'Added' if new else 'Saved'} {when(record)}.")
        return redirect(back)
    context = {"term": record.term, "kind": kind, "tab": kind.list_route, "form": form, "name": heading, "back": back}
    return render(request, "campus/edit.html", context | {"new": new})


def record_delete(request: Request, record: CampusRecord, kind: Kind) -> HttpResponse:
    if request.method == "POST":
        revision = request.POST.get("revision", "")
        try:
            delete_campus_record(request.user, record, int(revision[:9]) if revision.isdecimal() else 0)
        except Refused as error:
            messages.error(request, str(error))
        else:
            messages.success(request, f"{when(record)} is no longer the campus's.")
        return redirect(kind.list_route, record.term_id)
    having = record.joined.order_by("plan__department__name").values_list("plan__department__name", flat=True)
    context = {"term": record.term, "kind": kind, "tab": kind.list_route, "record": record, "having": having}
    return render(request, "campus/delete.html", context)
