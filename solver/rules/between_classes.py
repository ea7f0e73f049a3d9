"""Rules on classes that share students, a room or the campus."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import combinations

from solver.rules.catalog import Violation
from solver.rules.timetable import Placed, concerns_us, keys_of
from solver.term import Term
from solver.times import DAY_NAMES, Dates, clock, dates_meet


def incompatibility_violations(a: Placed, b: Placed) -> Iterator[Violation]:
    """For two classes that ``Term.incompatible`` pairs."""
    if a.overlaps(b):
        yield Violation("H1", (a.key, b.key), excused=a.time_pinned and b.time_pinned)


def room_clash_violations(room: str, hosted: Sequence[Placed]) -> Iterator[Violation]:
    for a, b in combinations(hosted, 2):
        if a.overlaps(b) and concerns_us((a, b)):
            excused = a.time_pinned and b.time_pinned and a.room_pinned and b.room_pinned
            yield Violation("room_clash", (a.key, b.key), room=room, excused=excused)


def take_together_violations(
    term: Term, courses: tuple[str, str], placed: Sequence[Placed | None]
) -> Iterator[Violation]:
    """``placed`` is indexed by class. A class that is missing overlaps nothing."""
    first, second = ([placed[klass.index] for klass in term.classes_of_course[course]] for course in courses)
    if all(a and b and a.overlaps(b) for a in first for b in second):
        group = list(filter(None, (*first, *second)))
        if concerns_us(group):
            excused = all(each.time_pinned for each in group)
            yield Violation("take_together", keys_of(group), detail=" and ".join(courses), excused=excused)


def crowding_violations(term: Term, placed: Sequence[Placed]) -> Iterator[Violation]:
    """One for each largest set of the term's own classes that meet at once and number more than the cap."""
    cap = term.problem.settings.max_at_once
    if cap is None:
        return
    crowds: dict[frozenset[Placed], str] = {}
    for crowd, moment in _peaks([each for each in placed if not each.klass.outside]):
        if len(crowd) > cap:
            crowds.setdefault(crowd, moment)
    for crowd, moment in crowds.items():
        if not any(crowd < other for other in crowds):
            group = sorted(crowd, key=lambda each: each.klass.index)
            detail = f"{len(crowd)} sections meet on {moment}, and the limit is {cap}"
            excused = all(each.time_pinned for each in group)
            yield Violation("too_many_at_once", keys_of(group), detail=detail, excused=excused)


def _peaks(placed: Sequence[Placed]) -> Iterator[tuple[frozenset[Placed], str]]:
    """Who is meeting at each minute when a class starts, on each date when a part of the term starts."""
    for first in sorted({each.klass.dates.first for each in placed if each.klass.dates} or {date.min}):
        by_hours: dict[int, dict[tuple[int, int], list[Placed]]] = defaultdict(lambda: defaultdict(list))
        for each in placed:
            if dates_meet(each.klass.dates, Dates(first, first)):
                for day, start, end in each.meetings:
                    by_hours[day][start, end].append(each)
        for day, hours in sorted(by_hours.items()):
            for minute in sorted({start for start, _ in hours}):
                crowd = (each for (start, end), group in hours.items() if start <= minute < end for each in group)
                yield frozenset(crowd), f"{DAY_NAMES[day]} at {clock(minute)}"
