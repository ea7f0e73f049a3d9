"""The week of one professor, room or course, to scale, with a column for each day."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from scheduler.domain.review.listings import Listing
from scheduler.templatetags.common import when
from scheduler.views.schedules.choosing import beside_the_grid
from scheduler.views.schedules.lanes import Seat, share_lanes
from scheduler.views.schedules.marks import Shade, legend_of, look_of, tones_of, tooltip_of
from scheduler.views.schedules.scale import Scale, hour_label, percent
from solver.times import DAY_NAMES, Meeting, Meetings

_HOUR_HEIGHT = 60  # pixels
_MOST_LANES_IN_A_COLUMN = 2


class Box(NamedTuple):
    x: str
    y: str
    width: str
    height: str


class Block(NamedTuple):
    box: Box
    listing: Listing
    hours: str
    look: str
    tooltip: str


class Day(NamedTuple):
    name: str
    height: str
    blocks: list[Block]
    shades: list[tuple[Box, Shade]]


@dataclass(frozen=True)
class Week:
    """For schedules/parts/week.html."""

    crowded: bool  # too many classes meet at once for its columns, and the wall chart shows them better
    hours: list[tuple[str, str]]  # the position and the label of each
    days: list[Day]


def week_context(listings: Sequence[Listing], shades: Sequence[Shade]) -> dict[str, Any]:
    """For the parts week.html, legend.html and beside.html."""
    timed = [each for each in listings if each.meetings]
    return {"week": draw_week(timed, shades), "legend": legend_of(timed, shades), "beside": beside_the_grid(listings)}


def draw_week(listings: Sequence[Listing], shades: Sequence[Shade] = ()) -> Week:
    scale = Scale.covering(each.meetings for each in listings)
    meetings = [(at, each) for each in listings for at in each.meetings or ()]
    seats = {day: list(share_lanes(day, meetings)) for day in scale.days}
    crowded = any(seat.lanes > _MOST_LANES_IN_A_COLUMN for day in seats.values() for seat in day)
    tones = tones_of(listings)
    days = [_draw_day(day, seats[day], shades, scale, tones) for day in scale.days]
    return Week(crowded, [(percent(scale.share(hour)), hour_label(hour)) for hour in scale.hours], days)


def _draw_day(day: int, seats: list[Seat], shades: Sequence[Shade], scale: Scale, tones: Mapping[Listing, int]) -> Day:
    def box(meeting: Meeting, lane: int = 0, lanes: int = 1) -> Box:
        start = scale.share(meeting.start)
        return Box(*map(percent, (lane / lanes, start, 1 / lanes, scale.share(meeting.end) - start)))

    blocks = [
        Block(box(at, lane, lanes), each, _hours(at), look_of(each, tones), tooltip_of(each))
        for at, each, lane, lanes in seats
    ]
    shaded = [(box(at), shade) for shade in shades for at in scale.clip(shade.meetings) if at.day == day]
    return Day(DAY_NAMES[day], str(len(scale.hours) * _HOUR_HEIGHT), blocks, shaded)


def _hours(meeting: Meeting) -> str:
    return when(Meetings([meeting])).partition(" ")[2]
