"""Standard slots, such that no section can move to a slot more than 10% longer or shorter than its own."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from solver import Course, Meetings, Problem, Slot
from solver.classes import cross_listed_groups

_ENOUGH_STANDARD = 6  # with this many times that recur, a time used once is not standard
_MOST_BORROWED = 60


def propose_slots(problem: Problem, used: Mapping[Decimal, Counter[Meetings]]) -> Problem:
    """A course gets its own list unless the slots of its credits suit it. A section left off the list is an oddity."""
    times: dict[str, list[Meetings]] = defaultdict(list)
    for first, *_ in cross_listed_groups(problem):
        if first.given.meetings:
            times[first.course].append(first.given.meetings)
    for section in problem.sections:
        if section.given.meetings and section.course not in times:
            times[section.course].append(section.given.meetings)
    standard = {credits: _standard(_one_length(counts)) for credits, counts in sorted(used.items()) if counts}
    pool: Counter[Meetings] = sum(used.values(), Counter())
    courses = [_with_slots(each, times[each.name], standard.get(each.credits, ()), pool) for each in problem.courses]
    offered = {course.credits for course in courses}
    slots = (Slot(time, credits) for credits, found in standard.items() if credits in offered for time in sorted(found))
    return replace(problem, courses=tuple(courses), slots=tuple(slots))


def _with_slots(
    course: Course, times: Sequence[Meetings], usual: Sequence[Meetings], pool: Counter[Meetings]
) -> Course:
    own = _one_length(Counter(times))
    if not own:
        return course
    lengths = {time.weekly_minutes for time in own}
    if set(times) <= set(usual) and len(own) == len(set(times)):
        return course
    near = [time for time in usual if _suits(time, lengths)]
    if len(near) < _ENOUGH_STANDARD:
        near += _standard(Counter({time: n for time, n in pool.items() if _suits(time, lengths)}))[:_MOST_BORROWED]
    return replace(course, time_slots=tuple(sorted({*own, *near})))


def _suits(time: Meetings, lengths: Iterable[int]) -> bool:
    return all(10 * abs(time.weekly_minutes - length) <= length for length in lengths)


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
