"""The chart by rooms: sheets with a row for each room and a column for each of a few times."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from django.core.paginator import Paginator

from scheduler.domain.review.listings import Listing, Listings
from scheduler.templatetags.common import room_name, spoken_time
from scheduler.views.schedules.wall.cards import Deck, Place
from scheduler.views.schedules.wall.lens import Lens
from scheduler.views.schedules.wall.times import by_days, day_letters, listed_times, name_hours
from solver import NO_ROOM, Meetings, Problem

COLUMNS = 8
ROOMS_A_PAGE = 40
MOST_CELLS = 1000  # beyond which there is one sheet at a time


class Row(NamedTuple):
    name: str
    note: str
    places: list[Place]


class Sheet(NamedTuple):
    title: str
    columns: list[tuple[str, str]]  # the days and the hours
    rows: list[Row]


class Turn(NamedTuple):
    """A page of the chart, by its value of ``at`` or ``rooms``."""

    title: str
    value: str
    current: bool


class Sheets(NamedTuple):
    shown: list[Sheet]
    times: list[Turn]  # none where all are shown
    rooms: list[Turn]


def draw_sheets(listings: Listings, shown: Sequence[Listing], deck: Deck, lens: Lens) -> Sheets:
    problem, whole = listings.problem, lens.only is None and not lens.on_paper
    listed, at = listed_times(problem), defaultdict[tuple[str, Meetings], list[Listing]](list)
    for each in shown:
        if each.meetings:
            at[each.room, each.meetings].append(each)
    times, slots = {*(time for _, time in at), *(listed if whole else ())}, {each.meetings for each in problem.slots}
    groups = _pack(each for kind in (times & slots, times - slots) for each in by_days(kind, slots).values())
    used = {room for room, _ in at}
    rooms = [room for room in listings.by["room"] if whole or room in used]
    rooms += [room for room in ("", NO_ROOM) if room in used]
    for each in listings.outside:
        if each.meetings and each.location and each not in at[each.room, each.meetings]:
            at[each.room, each.meetings].append(each)
    time_turns: list[Turn] = []
    room_turns: list[Turn] = []
    if len(rooms) * len(groups) * COLUMNS > MOST_CELLS and not lens.on_paper:
        first = lens.picked or next((each for each in shown if each.meetings and each in lens.lit), None)
        groups, time_turns = _turn_times(groups, lens.at or str(first and first.meetings))
        rooms, room_turns = _turn_rooms(rooms, lens.rooms, first.room if first else None)

    def cell(room: str, time: Meetings) -> Place:
        cards = at.get((room, time), [])
        guests = (each for each in listings.by["room"].get(room, ()) if each.meetings and each.meetings.overlaps(time))
        return Place("", time, room, deck.deal(cards), "" if cards else next((each.name for each in guests), ""))

    def sheet(times: list[Meetings]) -> Sheet:
        kept = [room for room in rooms if whole or any(at.get((room, time)) for time in times)]
        rows = [Row(*_name_room(problem, room), [cell(room, time) for time in times]) for room in kept]
        return Sheet(_name_sheet(times), [(day_letters(time), name_hours(time)) for time in times], rows)

    return Sheets(list(map(sheet, groups)), time_turns, room_turns)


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


def _turn_times(groups: list[list[Meetings]], wanted: str) -> tuple[list[list[Meetings]], list[Turn]]:
    chosen = next((each for each in groups if wanted in map(str, each)), groups[0])
    return [chosen], [Turn(_name_sheet(each), str(each[0]), each is chosen) for each in groups if groups[1:]]


def _turn_rooms(rooms: list[str], number: str, room: str | None) -> tuple[list[str], list[Turn]]:
    pages = Paginator(rooms, ROOMS_A_PAGE, orphans=ROOMS_A_PAGE // 4)
    chosen = pages.get_page(number or (rooms.index(room) // ROOMS_A_PAGE + 1 if room in rooms else 1))
    turns = [Turn(f"From {each[0]}", str(each.number), each.number == chosen.number) for each in pages]
    return list(chosen), turns if turns[1:] else []


def _name_sheet(times: list[Meetings]) -> str:
    patterns = list(dict.fromkeys(map(day_letters, times)))
    return ", ".join([f"{patterns[0]} from {spoken_time(times[0].earliest_start)}", *patterns[1:]])


def _name_room(problem: Problem, name: str) -> tuple[str, str]:
    room = problem.room.get(name)
    return room_name(name) or "No room yet", ", ".join([f"{room.seats} seats", *room.features]) if room else ""
