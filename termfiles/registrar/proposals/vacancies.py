"""Whether the rooms that a file names could also hold its classes that have none yet."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from solver import Room, Section
from solver.times import dates_meet

Group = Sequence[Section]


def without_a_free_room(timed: Sequence[Group], rooms: Sequence[Room]) -> list[Group]:
    """Each class with no room takes the smallest that is free at its time. These find none."""
    hosted: dict[str | None, list[Section]] = defaultdict(list)
    for group in timed:
        hosted[group[0].given.room].append(group[0])
    by_size, left = sorted(rooms, key=lambda room: room.seats), []
    for group in (each for each in timed if not each[0].given.room):
        students = sum(section.enrollment for section in group)
        fitting = (room for room in by_size if room.seats >= students and _is_free(group[0], hosted[room.name]))
        if room := next(fitting, None):
            hosted[room.name].append(group[0])
        else:
            left.append(group)
    return left


def _is_free(section: Section, others: Sequence[Section]) -> bool:
    time = section.given.meetings
    return not any(
        time and other.given.meetings and time.overlaps(other.given.meetings) and dates_meet(section.dates, other.dates)
        for other in others
    )
