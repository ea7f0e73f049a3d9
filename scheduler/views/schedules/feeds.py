"""Making and revoking a professor's calendar feed, and serving it. Reading it needs no account."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from scheduler import access
from scheduler.access import Action
from scheduler.domain.errors import Refused
from scheduler.domain.exports import FORMATS
from scheduler.domain.exports.feeds import feed_calendar, open_feed, revoke_feed
from scheduler.models import Professor
from scheduler.views.guards import POST, Request, guard
from scheduler.views.requests import way_back

_TEXT = "text/plain; charset=utf-8"


@guard(Action.EDIT, Professor, POST)
def feed_open(request: Request, professor: Professor) -> HttpResponse:
    try:
        open_feed(request.user, professor)
        messages.success(request, f"The calendar feed of {professor} is ready. Copy its address from the Calendar box.")
    except Refused as refusal:
        messages.error(request, str(refusal))
    return _back(request)


@guard(Action.EDIT, Professor, POST)
def feed_revoke(request: Request, professor: Professor) -> HttpResponse:
    revoke_feed(request.user, professor)
    messages.success(request, f"The calendar address of {professor} no longer works.")
    return _back(request)


@login_not_required
@never_cache
@require_safe
def feed(request: HttpRequest, token: str) -> HttpResponse:
    if not (found := access.open_calendar_feed(token)):
        return HttpResponse("This calendar address no longer works. Ask your department for a new one.", _TEXT, 404)
    try:
        return HttpResponse(feed_calendar(found), FORMATS["ics"].content_type, headers={"X-Robots-Tag": "noindex"})
    except Refused as refusal:  # an error, so that a calendar keeps the events that it has
        return HttpResponse(str(refusal), _TEXT, 409)


def _back(request: Request) -> HttpResponse:
    return redirect(way_back(request, reverse("schedules", args=[request.plan.pk])))
