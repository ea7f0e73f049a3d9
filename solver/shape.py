"""The shape of a timetable: what a chair sees in it that the penalty doesn't."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import date
from itertools import accumulate, combinations
from operator import mul
from typing import NamedTuple

from solver.classes import Class
from solver.problem import STAFF, Level, Placement, Problem, Schedule
from solver.scoring import Score
from solver.starts import baseline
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


MIX = Shape(stacked_pairs=5, peak=3, five_day_professors=6, teaching_days=2)  # what one of each weighs
# Days are saved most easily by teaching everything in one long sitting a week, which no chair means by it.
BLOCK_MINUTES, BLOCK_WEIGHT = 100, 12


class Ties(NamedTuple):
    """What ranks schedules that are equal in all else, least first."""

    shape: float  # in the proportions of ``MIX``
    worst: float  # the most that a professor loses
    squares: float  # of all that they lose, summed, so that the next worst off count too


def ties_of(problem: Problem, start: Schedule, schedule: Schedule, score: Score) -> Ties:
    losses = losses_of(problem, score).values()
    term = Term.of(problem)
    split = (klass for klass in term.own_classes if is_better_split(term, klass, start))
    blocks = sum(is_block(schedule.get(klass.keys[0], Placement()).meetings) for klass in split)
    mixed = sum(map(mul, shape_of(problem, schedule), MIX)) + BLOCK_WEIGHT * blocks
    return Ties(mixed, max(losses, default=0), sum(loss * loss for loss in losses))


def is_block(meetings: Meetings | None) -> bool:
    return meetings is not None and len(meetings.days) == 1 and meetings.weekly_minutes >= BLOCK_MINUTES


def is_better_split(term: Term, klass: Class, start: Schedule) -> bool:
    """Whether it can meet on several days, and is neither an evening course nor a block in the start."""
    if klass.outside or klass.course.levels.evening == Level.HIGHEST or is_block(baseline(klass, start).meetings):
        return False
    return any(len(each.days) > 1 for each in term.time_choices(klass))


def losses_of(problem: Problem, score: Score) -> dict[str, int]:
    """The penalty of the rules that name each professor."""
    losses = dict.fromkeys(problem.professor, 0)
    for violation in score.violations:
        if violation.professor in losses:
            losses[violation.professor] += violation.points
    return losses


def shape_of(problem: Problem, schedule: Schedule) -> Shape:
    """A class with a time counts even if nobody teaches it yet. Another department's counts in professors' days."""
    courses: dict[str, _Times] = defaultdict(Counter)
    everything: _Times = Counter()
    weeks: dict[str, set[int]] = defaultdict(set)
    for klass in Term.of(problem).classes:
        placement = klass.fixed if klass.outside else schedule.get(klass.keys[0])
        if not placement or not placement.meetings:
            continue
        for name in placement.professors:
            if name in problem.professor or not (klass.outside or name == STAFF):
                weeks[name] |= placement.meetings.days
        if not klass.outside:
            courses[klass.course.name][placement.meetings, klass.dates] += 1
            everything[placement.meetings, klass.dates] += 1
    days = list(map(len, weeks.values()))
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
