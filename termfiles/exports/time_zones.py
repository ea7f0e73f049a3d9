"""A time zone as iCalendar defines one. Desktop Outlook reads yearly rules alone, so there are no lists of dates."""

from __future__ import annotations

from calendar import monthrange
from collections.abc import Iterator
from datetime import UTC, datetime, time, timedelta
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from icalendar import Timezone, TimezoneDaylight, TimezoneStandard

from solver import Dates

WEEKDAYS = ("MO", "TU", "WE", "TH", "FR", "SA", "SU")
_DAY, _MINUTE = timedelta(days=1), timedelta(minutes=1)
_LOOK_BACK = timedelta(days=370)  # far enough to meet both of a year's changes
_LAST = -1


class _Change(NamedTuple):
    at: datetime  # in UTC
    before: timedelta
    after: timedelta
    name: str

    @property
    def local(self) -> datetime:
        """As the clocks read until then."""
        return (self.at + self.before).replace(tzinfo=None)

    @property
    def week(self) -> int:
        """Which of its month's Sundays, or whatever day, it falls on."""
        day = self.local
        return _LAST if day.day + 7 > monthrange(day.year, day.month)[1] else (day.day + 6) // 7

    def a_year_on(self) -> _Change:
        """As a yearly rule would repeat it."""
        day = self.local
        month = (day.replace(year=day.year + 1, day=n) for n in range(1, monthrange(day.year + 1, day.month)[1] + 1))
        alike = [each for each in month if each.weekday() == day.weekday()]
        return self._replace(at=self.at + (alike[_LAST if self.week == _LAST else self.week - 1] - day))


def define_zone(name: str, dates: Dates) -> Timezone:
    """Right on each of ``dates``. A rule is given an end only where it would go wrong within them."""
    zone, defined = ZoneInfo(name), Timezone()
    first, end = (datetime.combine(day, time(), UTC) for day in (dates.first - _DAY, dates.last + 2 * _DAY))
    changes = list(_changes(zone, first - _LOOK_BACK, end))
    defined.add("tzid", name)
    if not changes or changes[0].at > first:
        offset, long_ago = _offset(zone, first), min(first - _LOOK_BACK, datetime(1970, 1, 1, tzinfo=UTC))
        defined.add_component(_observance(_Change(long_ago - offset, offset, offset, _name(zone, first))))
    while changes:
        start = last = changes.pop(0)
        while (following := last.a_year_on()) in changes and following.week == start.week:
            changes.remove(last := following)
        rule: dict[str, Any] = {"freq": "yearly", "bymonth": start.local.month}
        rule["byday"] = f"{start.week}{WEEKDAYS[start.local.weekday()]}"
        observance = _observance(start)
        observance.add("rrule", rule | ({"until": last.at} if following.at <= end else {}))
        defined.add_component(observance)
    return defined


def _observance(change: _Change) -> TimezoneDaylight | TimezoneStandard:
    observance = TimezoneDaylight() if change.after > change.before else TimezoneStandard()
    observance.add("dtstart", change.local)
    observance.add("tzoffsetfrom", change.before)
    observance.add("tzoffsetto", change.after)
    observance.add("tzname", change.name)
    return observance


def _changes(zone: ZoneInfo, day: datetime, end: datetime) -> Iterator[_Change]:
    while day < end:
        before, after = _offset(zone, day), _offset(zone, day + _DAY)
        if before != after:
            at = next(at for n in range(1, _DAY // _MINUTE + 1) if _offset(zone, at := day + n * _MINUTE) != before)
            yield _Change(at, before, after, _name(zone, at))
        day += _DAY


def _offset(zone: ZoneInfo, at: datetime) -> timedelta:
    return at.astimezone(zone).utcoffset() or timedelta()


def _name(zone: ZoneInfo, at: datetime) -> str:
    return at.astimezone(zone).tzname() or zone.key
