"""The shape of a timetable: what a chair sees in it that the penalty doesn't."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import date
from itertools import accumulate, combinations
from typing import NamedTuple

from solver.problem import Problem, Schedule
from solver.rules.timetable import Timetable
from solver.term import Term
from solver.times import Dates, Meetings, dates_meet

FULL_WEEK = 5  # days

_Times = Counter[tuple[Meetings, Dates | None]]  # classes, by when they meet


class Shape(NamedTuple):
    """Less is better in each."""

    stacked_pairs: int  # of one course's classes that overlap
    peak: int  # the most classes that meet at once
    five_day_professors: int
    teaching_days: int  # each professor's days with a class, summed


def shape_of(problem: Problem, schedule: Schedule) -> Shape:
    """Another department's classes count only towards the days of professors whom it shares."""
    timetable = Timetable(Term.of(problem), schedule)
    courses: dict[str, _Times] = defaultdict(Counter)
    everything: _Times = Counter()
    for each in timetable.placed:
        if each and each.meetings and not each.klass.outside:
            courses[each.klass.course.name][each.meetings, each.klass.dates] += 1
            everything[each.meetings, each.klass.dates] += 1
    days = [len({day for each in taught for day in each.meetings.days}) for taught in timetable.by_professor.values()]
    firsts = {dates.first for _, dates in everything if dates} or {date.min}
    return Shape(
        stacked_pairs=sum(map(_overlapping_pairs, courses.values())),
        peak=max(_most_at_once(_running(everything, first)) for first in firsts),
        five_day_professors=sum(count >= FULL_WEEK for count in days),
        teaching_days=sum(days),
    )


def _overlapping_pairs(times: _Times) -> int:
    alike = sum(count * (count - 1) // 2 for count in times.values())
    return alike + sum(
        times[a] * times[b] for a, b in combinations(times, 2) if a[0].overlaps(b[0]) and dates_meet(a[1], b[1])
    )


def _running(times: _Times, day: date) -> Iterable[tuple[Meetings, int]]:
    return ((meetings, n) for (meetings, dates), n in times.items() if not dates or dates.first <= day <= dates.last)


def _most_at_once(times: Iterable[tuple[Meetings, int]]) -> int:
    changes: Counter[tuple[int, int]] = Counter()
    for meetings, count in times:
        for day, start, end in meetings:
            changes[day, start] += count
            changes[day, end] -= count
    return max(accumulate(changes[minute] for minute in sorted(changes)), default=0)
