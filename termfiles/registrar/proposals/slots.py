"""Standard slots, such that no section can move to a slot more than 10% longer or shorter than its own."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from functools import cache

from solver import Meetings, Problem, Slot
from solver.classes import cross_listed_groups

_ENOUGH_STANDARD = 6  # with this many times that recur, a time used once is not standard
_MOST_BORROWED = 60


def propose_slots(problem: Problem, used: Mapping[Decimal, Counter[Meetings]]) -> Problem:
    """A course gets its own list unless the slots of its credits suit it. A section left off the list is an oddity."""
    times = _times_by_course(problem)
    standard = {credits: _standard(_one_length(counts)) for credits, counts in sorted(used.items()) if counts}
    pool: Counter[Meetings] = sum(used.values(), Counter())
    usual = {credits: set(found) for credits, found in standard.items()}

    @cache
    def near(credits: Decimal, shortest: int, longest: int) -> list[Meetings]:
        """The slots of these credits, and where they are few those of any, that suit sections of both lengths."""
        suits = range(longest - longest // 10, shortest + shortest // 10 + 1)
        found = [time for time in standard.get(credits, ()) if time.weekly_minutes in suits]
        if len(found) < _ENOUGH_STANDARD:
            found += _standard(Counter({time: n for time, n in pool.items() if time.weekly_minutes in suits}))
        return found[:_MOST_BORROWED]

    courses = []
    for course in problem.courses:
        if usual.get(course.credits, set()).issuperset(times[course.name]):
            courses.append(course)
        else:
            own = _one_length(Counter(times[course.name]))
            lengths = [time.weekly_minutes for time in own]
            choices = {*own, *near(course.credits, min(lengths), max(lengths))}
            courses.append(replace(course, time_slots=tuple(sorted(choices))))
    offered = {course.credits for course in courses}
    slots = (Slot(time, credits) for credits, found in standard.items() if credits in offered for time in sorted(found))
    return replace(problem, courses=tuple(courses), slots=tuple(slots))


def _times_by_course(problem: Problem) -> dict[str, list[Meetings]]:
    """A cross-listed class counts for its first course, which supplies its slots."""
    times: dict[str, list[Meetings]] = defaultdict(list)
    counted = set()  # one professor's classes at one time will be pinned, so they mustn't outvote those that are free
    for first, *_ in cross_listed_groups(problem):
        taught = (first.course, first.given.professors or first.label, first.given.meetings)
        if first.given.meetings and taught not in counted:
            counted.add(taught)
            times[first.course].append(first.given.meetings)
    for section in problem.sections:
        if section.given.meetings and section.course not in times:
            times[section.course].append(section.given.meetings)
    return times


def _one_length(counts: Counter[Meetings]) -> Counter[Meetings]:
    """The most used set of times that are all within 10% of each other."""
    uses: Counter[int] = Counter()
    for time, n in counts.items():
        uses[time.weekly_minutes] += n

    def band(shortest: int) -> range:
        return range(shortest, shortest + shortest // 10 + 1)

    best = max(map(band, uses), key=lambda lengths: sum(uses[each] for each in uses if each in lengths), default=())
    return Counter({time: n for time, n in counts.items() if time.weekly_minutes in best})


def _standard(counts: Counter[Meetings]) -> list[Meetings]:
    recurring = [time for time, n in counts.most_common() if n > 1]
    return recurring if len(recurring) >= _ENOUGH_STANDARD else [time for time, _ in counts.most_common()]
