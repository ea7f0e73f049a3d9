"""The campus's timetable and its calendar: for those who have signed in and, where it is switched on, for anyone."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from scheduler import access
from scheduler.access import Action
from scheduler.domain.errors import Refused
from scheduler.domain.exports.calendars import dates_of
from scheduler.domain.timetable.listing import timetable_of
from scheduler.domain.timetable.public import is_public, switch_public_timetable
from scheduler.domain.timetable.searching import find_classes, search_calendar
from scheduler.downloads import attachment
from scheduler.forms.campus.timetable import SearchForm
from scheduler.links import absolute_address
from scheduler.models import Term
from scheduler.views.guards import POST, Request, guard
from scheduler.views.records.lists import page_of
from scheduler.views.schedules.marks import legend_of
from scheduler.views.schedules.week import draw_week
from solver import STAFF

_TEXT = "text/plain; charset=utf-8"


def unpublished_in(term: Term) -> list[str]:
    return list(term.plans.filter(published=None).values_list("department__name", flat=True))


@guard(Action.READ, Term)
def timetable(request: Request, term: Term) -> HttpResponse:
    context = {
        "unpublished": unpublished_in(term),
        "is_public": is_public(term),
        "public_address": absolute_address(request, reverse("public_timetable", args=[term.pk])),
    }
    return render(request, "campus/timetable/page.html", _found(request, term, "campus_calendar") | context)


@guard(Action.READ, Term)
def calendar(request: Request, term: Term) -> HttpResponse:
    return _calendar(request, term)


@guard(Action.ADMINISTER, Term, POST)
def switch_public(request: Request, term: Term) -> HttpResponse:
    switch_public_timetable(request.user, term, on := request.POST.get("public") == "on")
    messages.success(request, f"The public timetable of {term} is {'on' if on else 'off'}.")
    return redirect("campus_timetable", term.pk)


@login_not_required
@never_cache
@require_safe
def public_timetable(request: HttpRequest, pk: int) -> HttpResponse:
    context = _found(request, access.open_public_timetable(pk), "public_calendar")
    return render(request, "campus/timetable/public.html", context)


@login_not_required
@never_cache
@require_safe
def public_calendar(request: HttpRequest, pk: int) -> HttpResponse:
    return _calendar(request, access.open_public_timetable(pk))


def _found(request: HttpRequest, term: Term, calendar_route: str) -> dict[str, Any]:
    listed = timetable_of(term)
    search = (form := SearchForm(listed, request.GET)).search()
    found = find_classes(listed, search) if search else []
    asked = {name: value for name, value in form.cleaned_data.items() if value not in ("", None)}
    address = absolute_address(request, reverse(calendar_route, args=[term.pk], query=asked))
    context = {
        "term": term,
        "form": form,
        "asked": asked,
        "published": len(listed.sources),
        "has_crns": any(each.crns for each in found),
        "page": page_of(request, found),
        "calendar": dates_of(term) and address,
    }
    whose = search and ((search.professor not in ("", STAFF) and search.professor) or search.room)
    if whose and (timed := [each for each in found if each.meetings]):
        kind = "room" if whose == asked.get("room") else "professor"
        context |= {"whose": whose, "kind": kind, "week": draw_week(timed), "legend": legend_of(timed, ())}
    return context


def _calendar(request: HttpRequest, term: Term) -> HttpResponse:
    """A calendar keeps the events that it has when it is answered with an error."""
    listed = timetable_of(term)
    if not (search := (form := SearchForm(listed, request.GET)).search()):
        return HttpResponse(form.errors.as_text(), _TEXT, 400)
    try:
        return attachment(search_calendar(term, listed, search))
    except Refused as refusal:
        return HttpResponse(str(refusal), _TEXT, 409)
