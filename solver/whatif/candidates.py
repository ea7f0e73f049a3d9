"""What a class may be given on a board: the term's candidates for it, less what is pinned."""

from __future__ import annotations

from collections.abc import Sequence

from solver.classes import Class
from solver.problem import Pin
from solver.term import fits
from solver.times import Meetings
from solver.whatif.board import Board


class Candidates:
    def __init__(self, board: Board) -> None:
        self.board, self.term = board, board.term
        self._by_size = sorted(self.term.problem.rooms, key=lambda room: (room.seats, len(room.features)))
        self._fitting: dict[tuple[int, frozenset[str]], list[str]] = {}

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

    def of(self, klass: Class, part: Pin) -> Sequence[object]:
        return {Pin.PROFESSOR: self.professors, Pin.TIME: self.times, Pin.ROOM: self.rooms}[part](klass)
