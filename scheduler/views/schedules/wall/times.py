"""A term's times, by the days that they meet on."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from scheduler.templatetags.common import when
from solver import Meetings, Problem
from solver.term import Term
from solver.times import DAY_NAMES, DAYS

Days = tuple[int, ...]


def listed_times(problem: Problem) -> set[Meetings]:
    """The term's slots, and those that a course has of its own."""
    own = (time for course in problem.courses for time in course.time_slots)
    return {*(slot.meetings for slot in problem.slots), *own}


def open_times(problem: Problem) -> set[Meetings]:
    """Those that some class may have. A department uses few of a whole campus's slots."""
    term = Term.of(problem)
    courses = {klass.course.name: klass.course for klass in term.own_classes}
    return {time for course in courses.values() for time in term.slots_for(course)}


def by_days(times: Iterable[Meetings], listed: Iterable[Meetings]) -> dict[Days, list[Meetings]]:
    """The main patterns come first and single days last. Only ``listed`` decides that, so no move reorders them."""
    slots = Counter(map(_days, listed))
    groups = defaultdict(list)
    for time in sorted(times, key=lambda each: (each.earliest_start, each)):
        groups[_days(time)].append(time)
    order = sorted(groups, key=lambda days: (-slots[days] if days[1:] else 1, -len(days), days))
    return {days: groups[days] for days in order}


def _days(time: Meetings) -> Days:
    return tuple(sorted(time.days))


def name_days(days: Days) -> str:
    return " ".join(DAY_NAMES[day][:3] for day in days) if days[1:] else DAY_NAMES[days[0]]


def day_letters(time: Meetings) -> str:
    return "".join(DAYS[day] for day in _days(time))


def name_hours(time: Meetings, *, with_days: bool = False) -> str:
    """Days whose hours differ are always named, a line each."""
    text = when(time)
    return text.replace("; ", "\n") if with_days or ";" in text else text.partition(" ")[2]
