"""Weekly meeting times and date ranges."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import lru_cache
from typing import NamedTuple

DAYS = "MTWRFSU"
DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
MINUTES_A_DAY = 24 * 60
BACK_TO_BACK_MINUTES = 15  # the longest gap between classes that are back to back

_GROUP = re.compile(rf"([{DAYS}]+) (\d\d?):([0-5]\d)-(\d\d?):([0-5]\d)")


class Meeting(NamedTuple):
    """One meeting a week: the day (0 is Monday) and minutes after midnight."""

    day: int
    start: int
    end: int


class Meetings:
    """An immutable set of weekly meetings. The empty set means "no meeting time"."""

    __slots__ = ("_items", "_minutes", "_text", "days", "earliest_start")

    def __init__(self, meetings: Iterable[Meeting] = ()) -> None:
        self._items = tuple(sorted(set(meetings)))
        self._minutes = 0
        days_by_hours: dict[tuple[int, int], str] = defaultdict(str)
        for day, start, end in self._items:
            if not 0 <= start < end <= MINUTES_A_DAY:
                raise ValueError(f"{clock(start)}-{clock(end)} must end after it starts, on the same day")
            self._minutes |= ((1 << (end - start)) - 1) << (day * MINUTES_A_DAY + start)
            days_by_hours[start, end] += DAYS[day]
        groups = (f"{days} {clock(start)}-{clock(end)}" for (start, end), days in days_by_hours.items())
        self._text = "; ".join(groups) or "none"
        self.days = frozenset(meeting.day for meeting in self._items)
        self.earliest_start = min((meeting.start for meeting in self._items), default=0)

    @staticmethod
    @lru_cache(maxsize=8192)
    def parse(text: str) -> Meetings:
        """Read the form that ``str()`` writes, such as ``M 13:25-14:15; TR 13:00-14:15`` or ``none``."""
        if text == "none":
            return UNTIMED
        meetings = []
        for group in text.split(";"):
            if not (found := _GROUP.fullmatch(group.strip())):
                raise ValueError(f"{text!r} is not written like MWF 10:10-11:00")
            start, end = (int(found[n]) * 60 + int(found[n + 1]) for n in (2, 4))
            meetings += [Meeting(DAYS.index(day), start, end) for day in found[1]]
        return Meetings(meetings)

    def overlaps(self, other: Meetings) -> bool:
        return bool(self._minutes & other._minutes)

    def is_within(self, other: Meetings) -> bool:
        return not self._minutes & ~other._minutes

    @property
    def weekly_minutes(self) -> int:
        return self._minutes.bit_count()

    def __iter__(self) -> Iterator[Meeting]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Meetings) and self._text == other._text

    def __lt__(self, other: Meetings) -> bool:
        return self._items < other._items

    def __hash__(self) -> int:
        return hash(self._text)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"Meetings.parse({self._text!r})"


UNTIMED = Meetings()


def overlapping_pairs(times: Sequence[Meetings]) -> list[tuple[int, int]]:
    """The positions of each two that overlap, in order. It takes one pass where none do."""
    found, busy = [], 0
    for later, each in enumerate(times):
        if busy & each._minutes:
            found += [(earlier, later) for earlier in range(later) if times[earlier].overlaps(each)]
        busy |= each._minutes
    return sorted(found)


class Dates(NamedTuple):
    """Part of a term, both ends included."""

    first: date
    last: date

    def __str__(self) -> str:
        return f"{self.first}..{self.last}"


def dates_meet(a: Dates | None, b: Dates | None) -> bool:
    """Whether two ranges share a day. ``None`` is the whole term."""
    return a is None or b is None or (a.first <= b.last and b.first <= a.last)


def clock(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"
