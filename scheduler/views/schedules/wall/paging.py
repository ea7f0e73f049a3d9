"""Cutting the chart by rooms into sheets, and turning among them where there are too many to show."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from django.core.paginator import Paginator

from scheduler.templatetags.common import spoken_time
from scheduler.views.schedules.wall.times import by_days, day_letters
from solver import Meetings

COLUMNS = 8
ROOMS_A_PAGE = 40


@dataclass
class Turn:
    """A page of the chart, which ``query`` asks for."""

    title: str
    query: dict[str, str]
    current: bool = False
    times: Collection[Meetings] = ()
    rooms: Collection[str] = ()
    link: str = ""
    reachable: bool = False  # the editor's picked class could go there


def turn_times(times: set[Meetings], slots: set[Meetings]) -> dict[str, list[Turn]]:
    """A turn for each sheet. The term's slots have sheets of their own, which odd times don't dilute."""
    kinds = {"Slots": times & slots, "Other times": times - slots}
    return {title: _name(_pack(by_days(kind, slots).values())) for title, kind in kinds.items() if kind}


def turn_rooms(rooms: list[str]) -> list[Turn]:
    pages = Paginator(rooms, ROOMS_A_PAGE, orphans=ROOMS_A_PAGE // 4)
    return [Turn(f"From {page[0]}", {"rooms": str(page.number)}, rooms=list(page)) for page in pages]


def _pack(patterns: Iterable[list[Meetings]]) -> list[list[Meetings]]:
    """Short patterns share a sheet, and a long one is cut into even parts."""
    sheets: list[list[Meetings]] = []
    for times in patterns:
        if sheets and len(sheets[-1]) + len(times) <= COLUMNS:
            sheets[-1] += times
        else:
            parts = -(-len(times) // COLUMNS)
            sheets += [times[n * len(times) // parts : (n + 1) * len(times) // parts] for n in range(parts)]
    return sheets


def _name(sheets: list[list[Meetings]]) -> list[Turn]:
    """By their days, and by the first hour where those days have several sheets."""
    patterns = [list(dict.fromkeys(map(day_letters, times))) for times in sheets]
    firsts, turns = Counter(each[0] for each in patterns), []
    for times, (first, *others) in zip(sheets, patterns, strict=True):
        hour = f" {spoken_time(times[0].earliest_start).replace(':00', '')}" if firsts[first] > 1 else ""
        turns.append(Turn(", ".join([first + hour, *others]), {"at": str(times[0])}, times=times))
    return turns
