"""A line for each class, with the days side by side to scale, grouped by professor or course."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from scheduler.domain.review.listings import Listing
from scheduler.views.schedules.marks import Shade, look_of, tones_of
from scheduler.views.schedules.scale import Scale, hour_label, percent
from solver import Meetings
from solver.times import DAY_NAMES

Span = tuple[str, str]  # x and width
_MARKED_HOURS = (9 * 60, 12 * 60, 15 * 60, 18 * 60)


class Group(NamedTuple):
    name: str
    note: str
    listings: Sequence[Listing]
    shades: Sequence[Shade]
    week: str  # its value of ?week=, if it has a week of its own
    fault: str = ""


class Line(NamedTuple):
    listing: Listing
    look: str
    spans: list[Span]


class Strip(NamedTuple):
    group: Group
    lines: list[Line]
    shades: list[tuple[str, Span]]


class Strips(NamedTuple):
    """For schedules/parts/strips.html."""

    days: list[tuple[str, str]]  # where each starts, and its name
    hours: list[tuple[str, str]]
    strips: list[Strip]


def draw_strips(groups: Iterable[Group], everything: Sequence[Listing]) -> Strips:
    """The scale and the colours come from ``everything``, so that they are the same on every page."""
    scale, tones = Scale.covering(each.meetings for each in everything), tones_of(everything)

    def across(day: int, minute: int) -> float:
        return (scale.days.index(day) + scale.share(minute)) / len(scale.days)

    def spans(meetings: Meetings | None) -> list[Span]:
        edges = ((across(day, start), across(day, end)) for day, start, end in scale.clip(meetings))
        return [(percent(left), percent(right - left)) for left, right in edges]

    def strip(group: Group) -> Strip:
        lines = [Line(each, look_of(each, tones), spans(each.meetings)) for each in group.listings]
        return Strip(group, lines, [(shade.kind, span) for shade in group.shades for span in spans(shade.meetings)])

    marked = [hour for hour in _MARKED_HOURS if hour in scale.hours[1:]]
    return Strips(
        [(percent(across(day, scale.first)), DAY_NAMES[day][:3]) for day in scale.days],
        [(percent(across(day, hour)), hour_label(hour).split()[0]) for day in scale.days for hour in marked],
        [strip(group) for group in groups],
    )
