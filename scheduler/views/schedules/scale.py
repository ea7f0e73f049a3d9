"""The days and hours that a drawing covers."""

from collections.abc import Iterable
from typing import NamedTuple

from solver import Meetings
from solver.times import Meeting

_WEEKDAYS = frozenset(range(5))
_USUAL_HOURS = (8, 18)


class Scale(NamedTuple):
    """Weekdays, and weekend days that are used, from ``first`` to ``last`` minute, both on the hour."""

    days: tuple[int, ...]
    first: int
    last: int

    @staticmethod
    def covering(times: Iterable[Meetings | None]) -> "Scale":
        meetings = [meeting for each in set(times) for meeting in each or ()]
        first = min([_USUAL_HOURS[0], *(each.start // 60 for each in meetings)])
        last = max([_USUAL_HOURS[1], *(-(-each.end // 60) for each in meetings)])
        return Scale(tuple(sorted(_WEEKDAYS.union(each.day for each in meetings))), first * 60, last * 60)

    @property
    def hours(self) -> range:
        """The minute at which each hour starts."""
        return range(self.first, self.last, 60)

    def share(self, minute: int) -> float:
        """How far through the day, from 0 to 1."""
        return (minute - self.first) / (self.last - self.first)

    def clip(self, meetings: Meetings | None) -> list[Meeting]:
        cut = (Meeting(day, max(start, self.first), min(end, self.last)) for day, start, end in meetings or ())
        return [each for each in cut if each.day in self.days and each.start < each.end]


def percent(share: float) -> str:
    return f"{share * 100:.2f}%"


def hour_label(minute: int) -> str:
    return f"{minute // 60 % 12 or 12} {'am' if minute < 12 * 60 else 'pm'}"
