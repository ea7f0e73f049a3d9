"""The professors of a schedule, and each one's page."""

from collections.abc import Callable
from typing import Any

from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from scheduler.access import Action
from scheduler.domain.exports.calendars import dates_of
from scheduler.domain.review.listings import listings_of, natural_order
from scheduler.domain.review.people import Person, people_of, standings_of
from scheduler.models import CalendarFeed, Schedule
from scheduler.views.guards import Request, guard
from scheduler.views.schedules.charts import load_bars
from scheduler.views.schedules.frame import frame
from scheduler.views.schedules.marks import shades_of
from scheduler.views.schedules.summary import sentences
from scheduler.views.schedules.week import week_context
from solver.problem import DAY_PARTS

_A_PAGE = 50
_ORDERS: dict[str, tuple[str, Callable[[Person], Any]]] = {
    "name": ("By name", lambda each: natural_order(each.name)),
    "penalty": ("Worst off first", lambda each: -each.penalty),
    "wishes": ("Most wishes missed", lambda each: -each.wishes_met.missed),
    "first": ("First wish missed", lambda each: not each.missed_first_wish),
    "days": ("Most days", lambda each: -each.days),
    "load": ("Furthest from target", lambda each: -abs(each.off_target)),
}


@guard(Action.VIEW, Schedule)
def people(request: Request, schedule: Schedule) -> HttpResponse:
    words = request.GET.get("q", "").casefold().split()
    order = request.GET["sort"] if request.GET.get("sort") in _ORDERS else "name"
    found = [each for name, each in people_of(schedule).items() if all(word in name.casefold() for word in words)]
    page = Paginator(sorted(found, key=_ORDERS[order][1]), _A_PAGE).get_page(request.GET.get("page"))
    orders = {key: title for key, (title, _) in _ORDERS.items()}
    context = {"page": page, "bars": load_bars(list(page)), "orders": orders, "order": order}
    return render(request, "schedules/people.html", frame(request, schedule) | context)


@guard(Action.VIEW, Schedule)
def person(request: Request, schedule: Schedule) -> HttpResponse:
    name = request.GET.get("name", "")
    if not (found := people_of(schedule).get(name)):
        return redirect(reverse("schedule_people", args=[schedule.pk], query={"q": name}))
    listings, (terms, standings) = listings_of(schedule), standings_of(schedule)
    taught, levels = listings.by["professor"][name], found.professor.levels
    placed = {each.key: each for each in found.taught}
    past = next(each.past for each in standings if each.person.name == name)
    context = week_context(taught, shades_of(listings.problem, name)) | {
        "subtab": "schedule_people",
        "kind": "professor",
        "person": found,
        "bar": load_bars([found])[0],
        "levels_asked": [(part, level) for part, level in zip(DAY_PARTS, levels, strict=True) if level],
        "classes": [
            (each, at and at.klass.load_of(name), levels[at.day_part] if at and at.day_part is not None else "")
            for each in taught
            for at in [placed.get(each.keys[0])]
        ],
        "sentences": sentences(listings.problem, found.violations),
        "past": [(term, penalty) for term, penalty in zip(terms, past, strict=True) if penalty is not None],
    }
    return render(request, "schedules/person.html", frame(request, schedule) | context | _calendar(request, name))


def _calendar(request: Request, name: str) -> dict[str, Any]:
    feed = CalendarFeed.objects.filter(plan=request.plan, professor__name=name).first()
    return {
        "dated": dates_of(request.plan.term),
        "record": request.plan.professors.filter(name=name, active=True).first(),
        "feed_url": feed and request.build_absolute_uri(reverse("calendar_feed", args=[feed.token])),
    }
