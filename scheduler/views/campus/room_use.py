"""How the campus's rooms are used, and finding one that is free."""

from collections.abc import Callable

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.html import format_html_join

from scheduler.access import Action
from scheduler.domain.timetable.listing import timetable_of
from scheduler.domain.timetable.room_use import RoomUse, measure_rooms
from scheduler.domain.timetable.rooms import find_free_rooms, rooms_of
from scheduler.forms.campus.timetable import DAY_CHOICES, FreeRoomForm
from scheduler.forms.records.base import refusals_on
from scheduler.models import Term
from scheduler.views.campus.timetable import unpublished_in
from scheduler.views.guards import Request, guard
from scheduler.views.records.lists import page_of
from scheduler.views.schedules.scale import Scale, hour_label

_ROOMS_A_PAGE = 200
_STEP = 20  # per cent, for each of the five shades
ORDERS: dict[str, tuple[str, Callable[[RoomUse], float]]] = {
    "name": ("By name", lambda each: 0),
    "busiest": ("Most used first", lambda each: -each.hours),
    "quietest": ("Least used first", lambda each: each.hours),
    "emptiest": ("Emptiest seats first", lambda each: float("inf") if each.seats_filled is None else each.seats_filled),
    "largest": ("Largest first", lambda each: -each.room.seats),
}


@guard(Action.ADMINISTER, Term)
def room_use(request: Request, term: Term) -> HttpResponse:
    timetable, wanted = timetable_of(term), request.GET.get("q", "").casefold().strip()
    day = day if (day := request.GET.get("day", "")) in dict(DAY_CHOICES) else ""
    order = order if (order := request.GET.get("order", "")) in ORDERS else "name"
    rooms = [room for room in rooms_of(term) if wanted in f"{room.name} {room.owner}".casefold()]
    uses = sorted(measure_rooms(timetable, rooms, day), key=ORDERS[order][1])
    hours = [minute // 60 for minute in Scale.covering(e.meetings for e in timetable.classes if e.location).hours]
    page = Paginator(uses, _ROOMS_A_PAGE).get_page(request.GET.get("page"))
    filled = [each.seats_filled for each in uses if each.seats_filled is not None]
    context = {
        "term": term,
        "unpublished": unpublished_in(term),
        "days": DAY_CHOICES,
        "day": day,
        "orders": [(key, title) for key, (title, _) in ORDERS.items()],
        "order": order,
        "hours": [hour_label(hour * 60) for hour in hours],
        "page": page,
        "rows": [(each, _cells([each.by_hour[hour] for hour in hours])) for each in page],
        "unused": sum(not each.classes for each in uses),
        "mean_hours": uses and sum(each.hours for each in uses) / len(uses),
        "mean_filled": round(sum(filled) / len(filled)) if filled else None,
    }
    return render(request, "campus/timetable/room_use.html", context)


def _cells(shares: list[int]) -> str:
    """A template takes too long over thousands of cells."""
    return format_html_join("", '<td class="heat-{}">{}</td>', ((-(-each // _STEP), each or "") for each in shares))


@guard(Action.READ, Term)
def free_rooms(request: Request, term: Term) -> HttpResponse:
    timetable, rooms = timetable_of(term), rooms_of(term)
    form = FreeRoomForm(rooms, request.GET or None)
    context = {"term": term, "form": form, "unpublished": unpublished_in(term)}
    if form.is_valid():
        with refusals_on(form):
            need = form.need()
            context |= {"need": need, "page": page_of(request, find_free_rooms(term, timetable, rooms, need))}
    return render(request, "campus/timetable/free_rooms.html", context | {"rooms": len(rooms)})
