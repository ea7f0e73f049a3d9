"""Searching the campus's timetable, as a list or as a calendar."""

from dataclasses import dataclass
from functools import lru_cache

from scheduler.domain.exports.calendars import calendar_classes, term_calendar
from scheduler.domain.exports.files import Export, named_file
from scheduler.domain.timetable.classes import CampusClass, Timetable
from scheduler.models import Term
from solver.times import DAYS


@dataclass(frozen=True)
class Search:
    """``q`` has words that must all be there. A class is found at an ``hour`` if it meets in any part of it."""

    q: str = ""
    department: str = ""
    professor: str = ""
    room: str = ""
    day: str = ""  # a letter of ``DAYS``
    hour: int | None = None


def find_classes(timetable: Timetable, search: Search) -> list[CampusClass]:
    words = search.q.casefold().split()
    return [
        each
        for each in timetable.classes
        if (not search.department or search.department in (*each.departments, *each.listed_by))
        and (not search.professor or search.professor in each.professors)
        and (not search.room or search.room == each.location)
        and all(word in each.search_text for word in words)
        and _meets_then(each, search)
    ]


def _meets_then(klass: CampusClass, search: Search) -> bool:
    day, hour = search.day, search.hour
    return (not day and hour is None) or any(
        day in ("", DAYS[at.day]) and (hour is None or (at.start < (hour + 1) * 60 and hour * 60 < at.end))
        for at in klass.meetings or ()
    )


def search_calendar(term: Term, timetable: Timetable, search: Search) -> Export:
    """Subscribers ask again and again, and a whole campus takes seconds to write, so it is kept."""
    holidays = tuple(term.holidays.values_list("starts_on", "ends_on"))
    return _calendar(term, timetable, search, (term.name, term.starts_on, term.ends_on, term.time_zone, holidays))


@lru_cache(maxsize=32)
def _calendar(term: Term, timetable: Timetable, search: Search, days: object) -> Export:
    names = [name for name in (search.q, search.professor, search.room, search.department, term.name) if name]
    events = (
        event
        for each in find_classes(timetable, search)
        for event in calendar_classes(each.sources[0].plan_id, [each], each.sources[0].version or 0)
    )
    return named_file(names, "ics", term_calendar(", ".join(names), term, events))
