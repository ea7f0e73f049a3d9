"""What a class may be given on a board: its candidates, less what is pinned."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from solver.classes import Class
from solver.problem import Pin, Placement
from solver.rules.timetable import Placed
from solver.term import fits
from solver.times import Meetings, dates_meet
from solver.whatif.board import Board


class Choices:
    def __init__(self, board: Board) -> None:
        self.board, self.term = board, board.term
        self._by_size = sorted(self.term.problem.rooms, key=lambda room: (room.seats, len(room.features)))
        self._fitting: dict[tuple[int, frozenset[str]], list[str]] = {}
        self._guests: dict[Meetings, list[Placed]] = defaultdict(list)
        for guest in chain.from_iterable(board.timetable.by_room.values()):
            self._guests[guest.meetings].append(guest)

    def professors(self, klass: Class) -> list[tuple[str, ...]]:
        return [] if self.board.is_pinned(klass, Pin.PROFESSOR) else self.term.professor_choices(klass)

    def times(self, klass: Class) -> Sequence[Meetings]:
        return () if self.board.is_pinned(klass, Pin.TIME) else self.term.time_choices(klass)

    def rooms(self, klass: Class) -> Sequence[str]:
        """Smallest first, which leaves the large ones for those that need them."""
        if not self.term.needs_room(klass) or self.board.is_pinned(klass, Pin.ROOM):
            return ()
        if klass.fixed.room:
            return (klass.fixed.room,)
        if (needs := (klass.enrollment, klass.room_features)) not in self._fitting:
            self._fitting[needs] = [room.name for room in self._by_size if fits(klass, room)]
        return self._fitting[needs]

    def at_time(self, klass: Class, meetings: Meetings, leaving: Class | None = None) -> Placement:
        """The class at another time: in its own room if that suits and is free, else in a free one if there is one."""
        now, rooms = self.board.placement(klass), self.rooms(klass)
        taken = {
            guest.room
            for time, guests in self._guests.items()
            if time.overlaps(meetings)
            for guest in guests
            if guest.klass is not klass and guest.klass is not leaving and dates_meet(guest.klass.dates, klass.dates)
        }
        free = [room for room in rooms if room not in taken]
        room = free[0] if free and now.room not in free else now.room or next(iter(rooms), None)
        return replace(now, meetings=meetings, room=room)
