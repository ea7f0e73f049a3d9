"""How much each room is used, and how full it is."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from scheduler.domain.timetable.classes import CampusClass, Timetable
from scheduler.domain.timetable.rooms import Place
from solver.times import DAYS

_WEEKDAYS = range(5)
_HOUR = (1 << 60) - 1


class RoomUse(NamedTuple):
    """A room counts as in use at a time if it is so in any part of the term."""

    room: Place
    classes: int
    hours: float
    seats_filled: int | None  # per cent, by the time that its classes meet. Those without an enrollment are left out
    by_hour: list[int]  # for each hour from midnight, the percentage of it that is used


def measure_rooms(timetable: Timetable, rooms: Iterable[Place], day: str = "") -> list[RoomUse]:
    """On one day, or in the week. The week's ``by_hour`` is of Monday to Friday."""
    days, mapped = ([DAYS.index(day)],) * 2 if day else (range(len(DAYS)), _WEEKDAYS)
    return [_measure(room, timetable.by["room"].get(room.name, []), days, mapped) for room in rooms]


def _measure(room: Place, classes: list[CampusClass], days: Collection[int], mapped: Collection[int]) -> RoomUse:
    held = [(at, each) for each in classes for at in each.meetings or () if at.day in days]
    busy: dict[int, int] = defaultdict(int)  # by day, a bit for each minute
    for at, _ in held:
        busy[at.day] |= (1 << at.end) - (1 << at.start)
    counted = [(at.end - at.start, each.enrollment) for at, each in held if each.enrollment]
    offered = room.seats * sum(minutes for minutes, _ in counted)
    used = (sum((busy[day] >> hour * 60 & _HOUR).bit_count() for day in mapped) for hour in range(24))
    return RoomUse(
        room,
        len({each for _, each in held}),
        round(sum(each.bit_count() for each in busy.values()) / 60, 1),
        round(100 * sum(minutes * students for minutes, students in counted) / offered) if offered else None,
        [minutes and max(1, round(100 * minutes / (60 * len(mapped)))) for minutes in used],
    )
