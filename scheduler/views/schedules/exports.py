"""Downloading a schedule, or all that a term has published."""

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render

from scheduler import access
from scheduler.access import Action
from scheduler.domain.differences import previous_version
from scheduler.domain.errors import Refused
from scheduler.domain.exports import FORMATS, Against, export_schedule, export_term, published_in
from scheduler.domain.exports.calendars import dates_of
from scheduler.domain.review.listings import listings_of
from scheduler.downloads import attachment
from scheduler.models import Plan, Schedule, Term
from scheduler.views.guards import Request, guard
from scheduler.views.schedules.compare import other_schedules
from scheduler.views.schedules.frame import frame, is_public


@guard(Action.READ, Schedule)
def schedule_export(request: Request, schedule: Schedule) -> HttpResponse:
    listings = listings_of(schedule, public=True)
    context = {
        "previous": previous_version(schedule),
        "choices": other_schedules(request, schedule, Action.READ),
        "professors": [name for name, classes in listings.by["professor"].items() if classes],
        "has_rooms": bool(listings.by["room"]),
        "dated": dates_of(schedule.plan.term),
    }
    return render(request, "schedules/export.html", frame(request, schedule) | context)


@guard(Action.READ, Schedule)
def schedule_download(request: Request, schedule: Schedule, format: str) -> HttpResponse:
    public, professor = is_public(request, schedule), request.GET.get("professor", "")
    try:
        export = export_schedule(
            schedule, _known(format), public=public, against=_against(request), professor=professor
        )
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect("schedule_export", schedule.pk)
    return attachment(export)


@guard(Action.READ, Term)
def term_export(request: Request, term: Term) -> HttpResponse:
    plans = (
        access.permitted(request.user, Action.READ, Plan).filter(term=term).select_related("department", "published")
    )
    rows = list(plans.defer("published__placements", "published__start"))
    context = {"term": term, "plans": rows, "count": sum(bool(each.published_id) for each in rows)}
    context["imported"] = Schedule.objects.filter(plan__in=rows, state=Schedule.State.IMPORTED).exists()
    return render(request, "schedules/term_export.html", context | {"dated": dates_of(term)})


@guard(Action.READ, Term)
def term_download(request: Request, term: Term, format: str) -> HttpResponse:
    schedules = published_in(term, access.permitted(request.user, Action.READ, Schedule))
    public = any(is_public(request, each) for each in schedules)
    since = request.GET.get("since", "")
    try:
        return attachment(export_term(term, schedules, _known(format), public=public, since=since))
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect("term_export", term.pk)


def _known(format: str) -> str:
    if format not in FORMATS:
        raise Http404("There is no such format.")
    return format


def _against(request: Request) -> Against:
    match request.GET.get("against"):
        case None | "" | "previous":
            return "previous"
        case "start":
            return "start"
        case pk:
            return access.fetch(request.user, Action.READ, Schedule, pk)
