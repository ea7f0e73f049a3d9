"""Schedules as calendars."""

from collections.abc import Iterable, Iterator, Sequence

from django.utils import timezone

from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.records.checks import check_dates
from scheduler.domain.review.listings import Listing, listings_of
from scheduler.models import Schedule, Term
from solver import Dates
from termfiles.exports.calendars import CalendarClass, TermDays, calendar_bytes


def dates_of(term: Term) -> Dates | None:
    return Dates(term.starts_on, term.ends_on) if term.starts_on and term.ends_on else None


def require_dates(term: Term) -> Dates:
    if not (dates := dates_of(term)):
        raise Refused(f"A calendar needs the first and last day of classes. Fill them in for {term}, under Settings.")
    for _, complaint in check_dates(*dates):
        raise Refused(f"The dates of {term} need mending, under Settings. {complaint}")
    return dates


def schedules_calendar(title: str, schedules: Sequence[Schedule], professor: str = "") -> bytes:
    """Every class of schedules of one term, or one professor's classes here and in other departments."""
    classes: list[CalendarClass] = []
    for schedule in schedules:
        listings = listings_of(schedule, public=True)
        if professor and professor not in listings.by["professor"]:
            raise Invalid({"professor": [f"This schedule has no professor called {professor}."]})
        shown = listings.by["professor"][professor] if professor else listings.own
        classes += calendar_classes(schedule.plan_id, shown, schedule.version or 0)
    return term_calendar(title, schedules[0].plan.term, classes)


def calendar_classes(plan_id: int, listings: Iterable[Listing], version: int) -> Iterator[CalendarClass]:
    for each in listings:
        if each.meetings:
            identity, summary = f"{plan_id} {each.department} {each.keys[0]}", f"{each.name} {each.title}".strip()
            yield CalendarClass(identity, summary, each.meetings, each.dates, each.location, each.who, version)


def term_calendar(title: str, term: Term, classes: Iterable[CalendarClass]) -> bytes:
    holidays = [Dates(each.starts_on, each.ends_on) for each in term.holidays.all()]
    return calendar_bytes(title, classes, TermDays(require_dates(term), term.time_zone, holidays), timezone.now())
