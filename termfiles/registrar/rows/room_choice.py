"""A section has one room, though an export may give it several."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from solver.rules.wording import join_names
from solver.times import dates_meet
from termfiles.registrar.results import Kind
from termfiles.registrar.rows.offerings import Offering


def choose_rooms(sections: Sequence[Offering]) -> None:
    """The first of its rooms that is free for all its meetings, so that the choice makes no clash if it can."""
    hosted = defaultdict(list)
    several = [section for section in sections if len(dict(section.rooms)) > 1]
    for section in sections:
        if len(dict(section.rooms)) == 1:
            hosted[section.room].append(section)
    for section in several:
        rooms = dict(section.rooms)
        room = min(rooms, key=lambda room: any(_clash(section, other) for other in hosted[room]))
        section.note(Kind.ROOM, f"meets in {join_names(list(rooms))}. A section has one room, so it keeps {room}.")
        section.rooms = ((room, rooms[room]),)
        hosted[room].append(section)


def _clash(a: Offering, b: Offering) -> bool:
    one_class = a.names == b.names and a.meetings == b.meetings
    overlap = a.meetings and b.meetings and a.meetings.overlaps(b.meetings) and dates_meet(a.dates, b.dates)
    return bool(overlap) and not one_class
