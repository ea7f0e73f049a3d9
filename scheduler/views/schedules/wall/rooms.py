"""The chart by rooms: sheets with a row for each room and a column for each of a few times."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from scheduler.domain.review.listings import Listing, Listings
from scheduler.templatetags.common import room_name
from scheduler.views.schedules.wall.cards import Deck, Place
from scheduler.views.schedules.wall.lens import Lens
from scheduler.views.schedules.wall.paging import Turn, turn_rooms, turn_times
from scheduler.views.schedules.wall.times import day_letters, name_hours, open_times
from solver import NO_ROOM, Meetings, Problem

MOST_ROWS = 60  # of all sheets together, beyond which there is one sheet at a time


class Row(NamedTuple):
    name: str
    note: str
    places: list[Place]


class Sheet(NamedTuple):
    title: str
    columns: list[tuple[str, str]]  # the days and the hours
    rows: list[Row]


def draw_sheets(
    listings: Listings, shown: Sequence[Listing], deck: Deck, lens: Lens
) -> tuple[list[Sheet], dict[str, list[Turn]]]:
    """With the turns to its pages, by what they turn, unless it is all shown."""
    problem, whole = listings.problem, lens.only is None and not lens.on_paper
    at = defaultdict[tuple[str, Meetings], list[Listing]](list)
    for each in shown:
        if each.meetings:
            at[each.room, each.meetings].append(each)
    times, used = {*(time for _, time in at), *(open_times(problem) if whole else ())}, {room for room, _ in at}
    rooms = [room for room in listings.by["room"] if whole or room in used]
    rooms += [room for room in ("", NO_ROOM) if room in used]
    for each in listings.outside:
        if each.meetings and each.location and each not in at[each.room, each.meetings]:
            at[each.room, each.meetings].append(each)

    def cell(room: str, time: Meetings) -> Place:
        cards = at.get((room, time), [])
        guests = (each for each in listings.by["room"].get(room, ()) if each.meetings and each.meetings.overlaps(time))
        return Place("", time, room, deck.deal(cards), "" if cards else next((each.name for each in guests), ""))

    def rows_of(turn: Turn) -> list[str]:
        return [room for room in rooms if whole or any(at.get((room, time)) for time in turn.times)]

    def sheet(turn: Turn, names: list[str]) -> Sheet:
        rows = [Row(*_name_room(problem, room), [cell(room, time) for time in turn.times]) for room in names]
        return Sheet(turn.title, [(day_letters(time), name_hours(time)) for time in turn.times], rows)

    turns = turn_times(times, {each.meetings for each in problem.slots})
    every = list(chain(*turns.values()))
    if lens.on_paper or sum(len(rows_of(each)) for each in every) <= MOST_ROWS:
        return [sheet(each, rows_of(each)) for each in every], {}
    first = lens.picked or next((each for each in shown if each.meetings and each in lens.lit), None)
    wanted = lens.at or str(first and first.meetings)
    chosen = next((each for each in every if wanted in map(str, each.times)), every[0])
    pages = turn_rooms(rows_of(chosen))
    asked = (each for each in pages if each.query["rooms"] == lens.rooms)
    page = next(chain(asked, (each for each in pages if first and first.room in each.rooms), pages))
    chosen.current = page.current = True
    return [sheet(chosen, list(page.rooms))], turns | ({"Rooms": pages} if pages[1:] else {})


def _name_room(problem: Problem, name: str) -> tuple[str, str]:
    room = problem.room.get(name)
    return room_name(name) or "No room yet", ", ".join([f"{room.seats} seats", *room.features]) if room else ""
