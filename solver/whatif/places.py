"""A class in a given room at a given time, alone or in exchange for the class that is there."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from solver.classes import Class
from solver.problem import Pin, Placement
from solver.rules.timetable import Move, rows_of
from solver.times import Meetings
from solver.whatif.alternatives import Alternative
from solver.whatif.board import Board
from solver.whatif.candidates import Candidates

Spot = tuple[Meetings | None, str | None]  # a time and a room


def find_places(
    board: Board, klass: Class, alternatives: Sequence[Alternative], spots: Iterable[Spot]
) -> list[Alternative]:
    """Its ways to those of ``spots`` that it may have, best first. ``alternatives`` are its own."""
    candidates, now = Candidates(board), board.placement(klass)
    times, rooms = {now.meetings, *candidates.times(klass)}, {now.room, *candidates.rooms(klass)}
    ways: dict[Meetings | None, list[Move]] = defaultdict(list, {now.meetings: [{klass: now}]})
    for each in alternatives:  # which may bring a professor, or companions
        if each.part == Pin.TIME and not each.partner:
            ways[each.placement.meetings].append({one: each.rows[one.keys[0]] for one in (klass, *each.companions)})

    def weigh(move: Move, partner: Class | None = None) -> Alternative:
        part = Pin.ROOM if move[klass].meetings == now.meetings else Pin.TIME
        companions = tuple(other for other in move if other not in (klass, partner))
        return Alternative(part, move[klass], rows_of(move), board.try_move(move), partner, companions)

    found = []
    for time, room in spots:
        if time in times and room in rooms and (time, room) != (now.meetings, now.room):
            found += [weigh({**move, klass: replace(move[klass], room=room)}) for move in ways[time]]
            there = replace(now, meetings=time, room=room)
            found += [weigh({klass: there, other: back}, other) for other, back in _trades(candidates, now, there)]
    return sorted(found, key=lambda each: each.effect.rank)


def _trades(candidates: Candidates, here: Placement, there: Placement) -> Iterator[tuple[Class, Placement]]:
    """Each class that is ``there`` and may come ``here``."""
    board = candidates.board
    for other in board.timetable.by_room.get(there.room or "", ()) if here.meetings and here.room else ():
        if other.meetings == there.meetings and not other.klass.outside:
            times, rooms = candidates.times(other.klass), candidates.rooms(other.klass)
            if here.meetings in (other.meetings, *times) and here.room in (other.room, *rooms):
                yield other.klass, replace(board.placement(other.klass), meetings=here.meetings, room=here.room)
