"""The room that a new time brings: of those that fit and are free then, the one that costs least."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from solver.classes import Class
from solver.problem import Placement
from solver.rules.timetable import Move, Placed
from solver.times import Meetings, dates_meet
from solver.whatif.candidates import Candidates
from solver.whatif.room_prices import RoomPrices


class Housing:
    def __init__(self, candidates: Candidates) -> None:
        self._candidates, self._board = candidates, candidates.board
        self._by_time: dict[Meetings, list[Placed]] = defaultdict(list)
        for guest in chain.from_iterable(self._board.timetable.by_room.values()):
            self._by_time[guest.meetings].append(guest)
        self._guests: dict[Meetings, dict[str | None, list[Class]]] = {}

    def house(self, move: Move) -> Move:
        """The move with a room for each class in turn. At equal cost, it is its own or else the smallest."""
        if not self._board.term.problem.rooms:
            return move
        housed = {klass: replace(placement, room=None) for klass, placement in move.items()}
        for klass, placement in move.items():
            free = self._free_rooms(klass, placement, housed)
            if (first := next(free, None)) is None:
                room = placement.room or next(iter(self._candidates.rooms(klass)), None)
            else:
                room = self._cheapest(klass, housed, first, free)
            housed[klass] = replace(placement, room=room)
        return housed

    def _free_rooms(self, klass: Class, placement: Placement, move: Move) -> Iterator[str]:
        meetings, rooms = placement.meetings, self._candidates.rooms(klass)
        if not meetings or not rooms:
            return
        guests = self._guests_at(meetings)
        arriving = [(at.room, other) for other, at in move.items() if at.meetings and at.meetings.overlaps(meetings)]
        taken = {room for room, other in arriving if dates_meet(other.dates, klass.dates)}
        for room in (placement.room, *rooms) if placement.room in rooms else rooms:
            for other in guests.get(room, ()):
                if other not in move and dates_meet(other.dates, klass.dates):
                    break
            else:
                if room and room not in taken:
                    yield room

    def _guests_at(self, meetings: Meetings) -> dict[str | None, list[Class]]:
        if meetings not in self._guests:
            self._guests[meetings] = defaultdict(list)
            for guest in chain.from_iterable(each for time, each in self._by_time.items() if time.overlaps(meetings)):
                self._guests[meetings][guest.room].append(guest.klass)
        return self._guests[meetings]

    def _cheapest(self, klass: Class, move: Move, first: str, others: Iterator[str]) -> str:
        prices = RoomPrices(self._board, klass, move)
        best, least = first, prices.of(first)
        for room in others:
            if least <= prices.floor:
                break
            if (price := prices.of(room)) < least:
                best, least = room, price
        return best
