"""The timetable: the whole department, or the week of one professor, course, subject or room."""

from collections.abc import Sequence
from typing import Any
from urllib.parse import urlencode

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from scheduler.access import Action
from scheduler.domain.review.listings import Listings, listings_of
from scheduler.models import Schedule
from scheduler.views.guards import Request, guard
from scheduler.views.schedules.choosing import Choice, beside_the_grid, choose, group_listings, week_options
from scheduler.views.schedules.frame import frame, is_public
from scheduler.views.schedules.marks import legend_of, shades_of
from scheduler.views.schedules.strips import Group, draw_strips
from scheduler.views.schedules.wall import Lens, draw_wall
from scheduler.views.schedules.week import week_context

VIEWS = {"week": "Week", "room": "By room", "professor": "By professor", "course": "By course", "list": "List"}
_CALENDARS = ("professor", "room", "course")
_LINES_A_PAGE = 120


@guard(Action.READ, Schedule)
def timetable(request: Request, schedule: Schedule) -> HttpResponse:
    public = is_public(request, schedule)
    listings = listings_of(schedule, public=public)
    choice = choose(listings, request.GET)
    views = {key: title for key, title in VIEWS.items() if key != "room" or listings.by["room"]}
    view = request.GET["view"] if request.GET.get("view") in views else next(iter(views))
    context = frame(request, schedule) | choice._asdict() | {"views": views, "view": view, "count": len(choice.found)}
    context |= {"choices": week_options(listings, choice), "has_rooms": bool(listings.by["room"])}
    context["fault"] = listings.broken_loads.get(choice.name) if choice.kind == "professor" else None
    if view == "week" and (calendar := _calendar_context(listings, choice, public)):
        context |= calendar
    elif view in ("week", "room"):
        wall = draw_wall(schedule, _lens(request, choice, view), public=public)
        context |= {"wall": wall, "legend": wall.legend}
    elif view == "list":
        context["page"] = Paginator(choice.found, _LINES_A_PAGE).get_page(request.GET.get("page"))
    else:
        context |= _strips_context(listings, group_listings(listings, view, choice, public), request.GET.get("page"))
        context["beside"] = beside_the_grid(choice.found)
    return render(request, "schedules/timetable.html", context)


def _calendar_context(listings: Listings, choice: Choice, public: bool) -> dict[str, Any]:
    """Nothing, where the wall chart would show the classes better."""
    if choice.kind not in _CALENDARS:
        return {}
    shades = shades_of(listings.problem, choice.name if choice.kind == "professor" and not public else "")
    context = week_context(choice.found, shades)
    return {} if context["week"].crowded else context | {"listed": choice.found}


def _lens(request: Request, choice: Choice, view: str) -> Lens:
    query = request.GET.dict()
    return Lens(
        by_room=view == "room",
        only=None if choice.is_whole else choice.found,
        at=query.get("at", ""),
        rooms=query.get("rooms", ""),
        link=lambda **page: f"?{urlencode(query | page)}",
    )


def _strips_context(listings: Listings, groups: Sequence[Group], number: str | None) -> dict[str, Any]:
    lines = sum(len(each.listings) or 1 for each in groups)
    page = Paginator(groups, max(1, _LINES_A_PAGE * len(groups) // max(1, lines))).get_page(number)
    shown = [each for group in page for each in group.listings]
    legend = legend_of(shown, [shade for group in page for shade in group.shades])
    return {"page": page, "strips": draw_strips(page, [*listings.own, *listings.outside]), "legend": legend}
