"""Sheets to print: the whole department, one week, or a week for each professor or room."""

from collections.abc import Sequence
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from scheduler.access import Action
from scheduler.domain.review.listings import Listing, listings_of
from scheduler.models import Schedule
from scheduler.templatetags.common import room_name, when
from scheduler.views.guards import Request, guard
from scheduler.views.schedules.choosing import Choice, choose
from scheduler.views.schedules.frame import frame
from scheduler.views.schedules.marks import Shade, shades_of
from scheduler.views.schedules.wall import Lens, Wall, draw_wall
from scheduler.views.schedules.week import week_context

_SHEETS_A_PAGE = 40
_MOST_IN_A_WEEK = 24  # classes; a week and the list under it must share one sheet
_MOST_IN_LARGE_TYPE = 70


@guard(Action.READ, Schedule)
def schedule_print(request: Request, schedule: Schedule) -> HttpResponse:
    listings = listings_of(schedule, public=True)  # paper gets handed round
    kind, blocked = request.GET.get("each", ""), shades_of(listings.problem)
    if kind in ("professor", "room"):
        weeks, wall = [(name, classes) for name, classes in listings.by[kind].items() if classes], None
    else:
        choice = choose(listings, request.GET)
        kind, weeks, wall = choice.kind, [(choice.name, choice.found)], _wall(schedule, choice, request.GET.get("view"))
    page = Paginator(weeks, _SHEETS_A_PAGE).get_page(request.GET.get("page"))
    sheets = [{"name": name, "wall": wall} if wall else _sheet(name, classes, blocked) for name, classes in page]
    context = {"page": page, "sheets": sheets, "kind": kind, "adjust_url": ""}
    return render(request, "schedules/print.html", frame(request, schedule) | context)


def _wall(schedule: Schedule, choice: Choice, view: str | None) -> Wall | None:
    lens = Lens(by_room=view == "room", only=None if choice.is_whole else choice.found, on_paper=True)
    return draw_wall(schedule, lens, public=True) if view in ("week", "room") else None


def _sheet(name: str, classes: Sequence[Listing], shades: Sequence[Shade]) -> dict[str, Any]:
    drawn = week_context(classes, shades) if name and len(classes) <= _MOST_IN_A_WEEK else {}
    return {
        "name": name,
        "week": drawn["week"] if drawn and not drawn["week"].crowded else None,
        "dense": len(classes) > _MOST_IN_LARGE_TYPE,
        "has_rooms": any(each.room for each in classes),
        "lines": [(each.name, each.who or "No professor", _meets(each), room_name(each.room)) for each in classes],
    }


def _meets(listing: Listing) -> str:
    return ", ".join(filter(None, (when(listing.meetings), listing.part_term)))
