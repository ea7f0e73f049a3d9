"""The timetable: the whole department, or the week of one professor, course, subject or room."""

from collections.abc import Sequence
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render

from scheduler.access import Action
from scheduler.domain.review.listings import Listing, Listings, listings_of
from scheduler.models import Schedule
from scheduler.views.guards import Request, guard
from scheduler.views.schedules.choosing import beside_the_grid, choose, group_listings, week_options
from scheduler.views.schedules.frame import frame, is_public
from scheduler.views.schedules.marks import legend_of, shades_of
from scheduler.views.schedules.strips import Group, draw_strips
from scheduler.views.schedules.week import week_context

VIEWS = {"week": "Week", "professor": "By professor", "course": "By course", "room": "By room", "list": "List"}
MOST_IN_A_WEEK = 200  # classes; any more are shown in lines
_LINES_A_PAGE = 120


@guard(Action.READ, Schedule)
def timetable(request: Request, schedule: Schedule) -> HttpResponse:
    public = is_public(request, schedule)
    listings = listings_of(schedule, public=public)
    choice = choose(listings, request.GET)
    views = _views(listings, choice.found)
    view = request.GET["view"] if request.GET.get("view") in views else next(iter(views))
    context = frame(request, schedule) | choice._asdict() | {"views": views, "view": view, "count": len(choice.found)}
    context |= {"choices": week_options(listings, choice), "has_rooms": bool(listings.by["room"])}
    context["fault"] = listings.broken_loads.get(choice.name) if choice.kind == "professor" else None
    if view == "week":
        shades = shades_of(listings.problem, choice.name if choice.kind == "professor" and not public else "")
        context |= week_context(choice.found, shades) | {"listed": choice.found if choice.name else ()}
    elif view == "list":
        context["page"] = Paginator(choice.found, _LINES_A_PAGE).get_page(request.GET.get("page"))
    else:
        context |= _strips_context(listings, group_listings(listings, view, choice, public), request.GET.get("page"))
        context["beside"] = beside_the_grid(choice.found)
    return render(request, "schedules/timetable.html", context)


def _views(listings: Listings, found: Sequence[Listing]) -> dict[str, str]:
    left_out = {"week": len(found) > MOST_IN_A_WEEK, "room": not listings.by["room"]}
    return {key: title for key, title in VIEWS.items() if not left_out.get(key)}


def _strips_context(listings: Listings, groups: Sequence[Group], number: str | None) -> dict[str, Any]:
    lines = sum(len(each.listings) or 1 for each in groups)
    page = Paginator(groups, max(1, _LINES_A_PAGE * len(groups) // max(1, lines))).get_page(number)
    shown = [each for group in page for each in group.listings]
    legend = legend_of(shown, [shade for group in page for shade in group.shades])
    return {"page": page, "strips": draw_strips(page, [*listings.own, *listings.outside]), "legend": legend}
