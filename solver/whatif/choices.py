"""What a class may be given on a board: its candidates, less what is pinned."""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import replace
from functools import cached_property

from solver.classes import Class
from solver.problem import Pin, Placement, Room
from solver.term import fits
from solver.times import Meetings, dates_meet
from solver.whatif.board import Board


class Choices:
    def __init__(self, board: Board) -> None:
        self.board, self.term = board, board.term

    def professors(self, klass: Class) -> list[tuple[str, ...]]:
        return [] if self.board.is_pinned(klass, Pin.PROFESSOR) else self.term.professor_choices(klass)

    def times(self, klass: Class) -> Sequence[Meetings]:
        return () if self.board.is_pinned(klass, Pin.TIME) else self.term.time_choices(klass)

    def rooms(self, klass: Class) -> list[str]:
        """Smallest first, which leaves the large ones for those that need them."""
        if not self.term.needs_room(klass) or self.board.is_pinned(klass, Pin.ROOM):
            return []
        return [klass.fixed.room] if klass.fixed.room else [room.name for room in self._by_size if fits(klass, room)]

    def at_time(self, klass: Class, meetings: Meetings, leaving: Container[Class] = ()) -> Placement:
        """The class at another time: in its own room if that suits and is free, else in a free one if there is one."""
        now, rooms = self.board.placement(klass), self.rooms(klass)
        rooms.sort(key=lambda room: room != now.room)
        free = (room for room in rooms if self._is_free(room, klass, meetings, leaving))
        return replace(now, meetings=meetings, room=next(free, now.room or next(iter(rooms), None)))

    def _is_free(self, room: str, klass: Class, meetings: Meetings, leaving: Container[Class]) -> bool:
        return not any(
            guest.meetings.overlaps(meetings)
            and guest.klass is not klass
            and guest.klass not in leaving
            and dates_meet(guest.klass.dates, klass.dates)
            for guest in self.board.timetable.by_room.get(room, ())
        )

    @cached_property
    def _by_size(self) -> list[Room]:
        return sorted(self.term.problem.rooms, key=lambda room: (room.seats, len(room.features)))
