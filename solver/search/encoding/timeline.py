"""The distinct times of a term, and how each stands to each other, as bit sets."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from itertools import pairwise
from typing import TypeVar

import numpy as np

from solver.classes import Class
from solver.problem import EVENING, MORNING
from solver.search.encoding.arrays import Rows, flatten, pack
from solver.search.kernels.layout import GONE, HOURS, NONE, PARTS, TIME, Array
from solver.shape import is_block
from solver.term import Term
from solver.times import BACK_TO_BACK_MINUTES, MINUTES_A_DAY, UNTIMED, Meetings

Periods = tuple[int, int]
Point = TypeVar("Point", int, date)
WEEK_GAP = 2 * MINUTES_A_DAY  # between the starts of days on one line, so that midnight joins no two meetings


class Timeline:
    """A time is a weekly pattern of meetings in a run of periods. Time 0 is for classes that don't meet."""

    def __init__(self, term: Term) -> None:
        self._dates = _meeting_points({klass.dates for klass in term.classes if klass.dates})
        self.index: dict[tuple[Meetings, Periods], int] = {(UNTIMED, (0, -1)): 0}
        lists: dict[tuple[tuple[Meetings, ...], Periods], int] = {}
        self.list_of = [
            lists.setdefault((_choices(term, each), self._periods(each)), len(lists)) for each in term.classes
        ]
        # Long lists come first, so that each takes up few words.
        for choices, periods in sorted(lists, key=lambda key: -len(key[0])):
            for meetings in filter(None, choices):
                self.index.setdefault((meetings, periods), len(self.index))
        self.lists = np.zeros((len(lists), len(self.index)), bool)  # the candidates of class c are lists[list_of[c]]
        for (choices, periods), row in lists.items():
            self.lists[row, [self.index[each, periods] if each else 0 for each in choices]] = True
        self.meetings = [meetings for meetings, _ in self.index]
        self._patterns = {meetings: n for n, meetings in enumerate(dict.fromkeys(self.meetings))}
        self.times = np.zeros(len(self.index), TIME)
        self.times["pattern"] = [self._patterns[each] for each in self.meetings]
        self.times["part"] = [term.problem.settings.day_part(each) if each else PARTS - 1 for each in self.meetings]
        self.times["is_block"] = list(map(is_block, self.meetings))
        self.times["first_period"], self.times["last_period"] = zip(
            *(periods for _, periods in self.index), strict=True
        )
        self.moments, self.moment_count = self._list_moments()
        self._passing: dict[Callable[[Meetings], bool], Array] = {}
        self._hours: list[tuple[int, ...]] = []
        self._slices: dict[Meetings, tuple[int, int]] = {}
        self.times[["hours_from", "hours_to"]] = list(map(self.add_hours, self.meetings))
        self.sets = Rows(np.ones(len(self.index), bool))

    def find(self, klass: Class, meetings: Meetings | None) -> int:
        """The index of this time, or GONE if it is not among the class's candidates."""
        if meetings is None:
            return NONE
        time = self.index.get((meetings, self._periods(klass))) if meetings else 0
        return time if time is not None and self.lists[self.list_of[klass.index], time] else GONE

    def passing(self, test: Callable[[Meetings], bool]) -> Array:
        """Whether each time passes a test, which the time of untimed classes never does."""
        if test not in self._passing:
            self._passing[test] = np.array([bool(each) and test(each) for each in self._patterns])[
                self.times["pattern"]
            ]
        return self._passing[test]

    def related(self, test: Callable[[Meetings, Meetings], bool], dated: bool) -> Array:
        """The same for each two times."""
        table = np.array([[bool(a and b) and test(a, b) for b in self._patterns] for a in self._patterns])
        return table[self.times["pattern"]][:, self.times["pattern"]] & (self._same_dates() if dated else True)

    def add_hours(self, meetings: Meetings) -> tuple[int, int]:
        """Their slice of the table ``hours``."""
        if meetings not in self._slices:
            days = [day for day, _, _ in meetings]
            self._slices[meetings] = len(self._hours), len(self._hours) + len(meetings)
            self._hours += [(*each, each.day in days[:n]) for n, each in enumerate(meetings)]
        return self._slices[meetings]

    def moments_of(self, time: int) -> Array:
        return self.moments[self.times["moments_from"][time] : self.times["moments_to"][time]]

    def tables(self) -> dict[str, Array]:
        """The tables of ``Walk`` about times, once all hours and sets of times have been added."""
        overlaps, before, after = _compare(list(self._patterns))
        pattern, part = self.times["pattern"], self.times["part"]
        days = np.array([sum(1 << day for day in each.days) for each in self.meetings], np.uint8)
        same_dates = self._same_dates()
        ends = (part == MORNING)[:, None] & (part == EVENING)
        return {
            "overlaps": pack(overlaps[pattern][:, pattern] & same_dates),
            "spreads": pack((ends | ends.T) & ((days[:, None] & days) > 0) & same_dates),
            "touches": pack(((before | after) > 0)[pattern][:, pattern] & same_dates),
            "in_part": pack(np.arange(PARTS)[:, None] == part),
            "times": self.times,
            "moments": np.append(self.moments, np.int32(0)),
            "hours": np.array(self._hours, HOURS),
            "time_sets": pack(self.sets.table()),
            "before": before,
            "after": after,
        }

    def _same_dates(self) -> Array:
        first, last = self.times["first_period"], self.times["last_period"]
        return (first[:, None] <= last) & (first <= last[:, None])

    def _periods(self, klass: Class) -> Periods:
        if not klass.dates:
            return 0, max(len(self._dates) - 1, 0)
        return bisect_left(self._dates, klass.dates.first), bisect_right(self._dates, klass.dates.last) - 1

    def _list_moments(self) -> tuple[Array, int]:
        spans = {each: [(start, end - 1) for start, end in _spans(each)] for each in self._patterns}
        minutes = _meeting_points(span for each in spans.values() for span in each)
        covered = {
            each: sorted({n for a, b in spans[each] for n in range(bisect_left(minutes, a), bisect_right(minutes, b))})
            for each in spans
        }
        rows = [
            [period * len(minutes) + n for period in range(first, last + 1) for n in covered[meetings]]
            for meetings, (first, last) in self.index
        ]
        moments, self.times["moments_from"], self.times["moments_to"] = flatten(rows)
        return moments, len(minutes) * max(len(self._dates), 1)


def _choices(term: Term, klass: Class) -> tuple[Meetings, ...]:
    return (klass.fixed.meetings or UNTIMED,) if klass.outside else term.time_choices(klass) or (UNTIMED,)


def _meeting_points(spans: Iterable[tuple[Point, Point]]) -> list[Point]:
    """The fewest points such that any spans (ends included) that all meet, meet at one of them."""
    events = sorted({(point, is_end) for span in spans for is_end, point in enumerate(span)})
    return [point for (point, is_end), (_, next_is_end) in pairwise(events) if next_is_end and not is_end]


def _spans(meetings: Meetings) -> list[tuple[int, int]]:
    return [(day * WEEK_GAP + start, day * WEEK_GAP + end) for day, start, end in meetings]


def _compare(patterns: Sequence[Meetings]) -> tuple[Array, Array, Array]:
    """For each two patterns: whether they overlap, and which meetings of the first the second leads into or follows."""
    rows = [(n, *span) for n, each in enumerate(patterns) for span in _spans(each)]
    owner, starts, ends = np.array(rows, np.int32).reshape(-1, 3).T
    overlaps = np.zeros((len(patterns), len(patterns)), bool)
    before, after = np.zeros((2, *overlaps.shape), np.uint32)
    for n, each in enumerate(patterns):
        for position, (start, end) in enumerate(_spans(each)):
            bit = np.uint32(1 << position % 32)
            overlaps[n, owner[(starts < end) & (start < ends)]] = True
            before[n, owner[(ends <= start) & (ends >= start - BACK_TO_BACK_MINUTES)]] |= bit
            after[n, owner[(starts >= end) & (starts <= end + BACK_TO_BACK_MINUTES)]] |= bit
    return overlaps, before, after
