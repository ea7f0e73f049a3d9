"""iCalendar: a weekly event for each meeting pattern, in local time so that it holds when the clocks change."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

from icalendar import Calendar, Event, vDuration

from solver import Dates, Meetings
from solver.times import DAYS
from termfiles.exports.registrar_rows import days_by_hours
from termfiles.exports.time_zones import WEEKDAYS, define_zone

_WEEKDAYS = dict(zip(DAYS, WEEKDAYS, strict=True))
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f]+")
_REFRESH = timedelta(hours=6)
_OVERHANG = timedelta(days=366)


@dataclass(frozen=True)
class TermDays:
    dates: Dates
    time_zone: str
    holidays: Sequence[Dates] = ()


@dataclass(frozen=True)
class CalendarClass:
    """``identity`` stays the same when the class moves, so that a calendar updates its event."""

    identity: str
    summary: str
    meetings: Meetings
    dates: Dates | None = None
    location: str = ""
    description: str = ""
    sequence: int = 0


def calendar_bytes(name: str, classes: Iterable[CalendarClass], term: TermDays, stamp: datetime) -> bytes:
    calendar, classes = Calendar(), list(classes)
    calendar.add("prodid", "-//Coursewright//Schedule//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", _one_line(name))
    calendar.add("refresh-interval", vDuration(_REFRESH), {"VALUE": "DURATION"})
    spans = [term.dates, *(_dates_of(each, term.dates) for each in classes)]
    days = [day for first, last in spans if first <= last for day in (first, last)]
    calendar.add_component(define_zone(term.time_zone, Dates(min(days), max(days))))  # a calendar may not be empty
    for each in classes:
        for event in _events(each, term, stamp):
            calendar.add_component(event)
    return bytes(calendar.to_ical())


def _dates_of(klass: CalendarClass, term: Dates) -> Dates:
    """A class may run over the term. An end that is left open, or is more than a year out, is the term's."""
    first, last = klass.dates or term
    first, last = (
        (term.first if term.first - first > _OVERHANG else first),
        (term.last if last - term.last > _OVERHANG else last),
    )
    return Dates(first, last)


def _events(klass: CalendarClass, term: TermDays, stamp: datetime) -> Iterator[Event]:
    zone = ZoneInfo(term.time_zone)

    def at(day: date, minute: int) -> datetime:
        return datetime.combine(day, time(), zone) + timedelta(minutes=minute)

    for number, ((start, end), letters) in enumerate(days_by_hours(klass.meetings).items()):
        days = [day for day in _each_day(_dates_of(klass, term.dates)) if DAYS[day.weekday()] in letters]
        held = [day for day in days if not any(first <= day <= last for first, last in term.holidays)]
        if not held:
            continue
        event = _described(klass, number, stamp)
        event.add("dtstart", at(held[0], start))
        event.add("dtend", at(held[0], end))
        until = at(held[-1], start).astimezone(UTC)
        event.add("rrule", {"freq": "weekly", "byday": [_WEEKDAYS[each] for each in letters], "until": until})
        if missed := [at(day, start) for day in sorted(set(days) - set(held)) if held[0] < day < held[-1]]:
            event.add("exdate", missed)
        yield event


def _described(klass: CalendarClass, number: int, stamp: datetime) -> Event:
    event = Event()
    event.add("uid", f"{hashlib.sha256(klass.identity.encode()).hexdigest()[:32]}-{number}@coursewright")
    event.add("dtstamp", stamp.astimezone(UTC))
    event.add("sequence", klass.sequence)
    for field in ("summary", "location", "description"):
        if text := getattr(klass, field):
            event.add(field, _one_line(text))
    return event


def _each_day(dates: Dates) -> Iterator[date]:
    return map(date.fromordinal, range(dates.first.toordinal(), dates.last.toordinal() + 1))


def _one_line(text: str) -> str:
    return _CONTROL_CHARACTERS.sub(" ", text)
