"""Every other time, professor and room for one class, and its swaps, best first."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from solver.classes import Class
from solver.problem import Pin, Placement, Schedule
from solver.rules.timetable import Move, place, rows_of
from solver.times import UNTIMED
from solver.whatif.board import Board
from solver.whatif.candidates import Candidates
from solver.whatif.companions import bring_companions
from solver.whatif.effects import Effect
from solver.whatif.housing import Housing
from solver.whatif.swaps import find_swaps


@dataclass(frozen=True)
class Alternative:
    """``part`` is what it is chosen for; a new time may bring a new room with it.

    A swap has a ``partner``. ``companions`` are classes that rules tie to this one, and that go with it.
    """

    part: Pin
    placement: Placement
    rows: Schedule  # every row of the schedule that it sets
    effect: Effect
    partner: Class | None = None
    companions: tuple[Class, ...] = ()

    @property
    def moves_others(self) -> bool:
        return bool(self.partner or self.companions)


def find_alternatives(board: Board, klass: Class) -> list[Alternative]:
    """Pinned parts stay as they are. A class that lacks a professor or a time is offered the best one with each."""
    candidates = Candidates(board)
    housing = Housing(candidates)

    def weigh(part: Pin, move: Move, *, swap: bool = False) -> Alternative:
        move = housing.house(move) if move[klass].meetings != board.placement(klass).meetings else move
        effect = board.try_move(move) if len(move) > 1 else effect_of(move[klass])
        others = tuple(other for other in move if other is not klass)
        return Alternative(part, move[klass], rows_of(move), effect, *((others[0], ()) if swap else (None, others)))

    @cache
    def effect_of(placement: Placement) -> Effect:
        return board.try_move({klass: placement})

    def best_of(ways: list[Placement]) -> Placement:
        return min(ways, key=lambda each: effect_of(each).rank) if ways[1:] else ways[0]

    alone = [weigh(part, {klass: best_of(ways)}) for part, ways in _ways(candidates, housing, klass)]
    together = ((each.part, bring_companions(candidates, klass, each.placement, each.part)) for each in alone)
    times = {each.placement.meetings: each.effect for each in alone if each.part == Pin.TIME}
    found = [
        *alone,
        *(weigh(part, move) for part, move in together if len(move) > 1),
        *(weigh(part, move, swap=True) for part, move in find_swaps(candidates, klass, times)),
    ]
    return sorted(found, key=lambda each: each.effect.rank)


def _ways(candidates: Candidates, housing: Housing, klass: Class) -> Iterator[tuple[Pin, list[Placement]]]:
    """For each other value of a part, the whole placements that have it."""
    term, now = candidates.term, candidates.board.placement(klass)
    professors, times = candidates.professors(klass), candidates.times(klass)
    timed = bool(now.meetings) or now.meetings == klass.fixed.meetings == UNTIMED
    staffed = place(term, klass, replace(now, meetings=next(iter(times), now.meetings))) is not None
    at = {meetings: replace(now, meetings=meetings) for meetings in times}
    if not (timed and staffed):  # to choose among several ways, each needs a room already
        at = {meetings: housing.house({klass: there})[klass] for meetings, there in at.items()}
    for meetings, there in at.items():
        if meetings != now.meetings:
            yield Pin.TIME, [replace(there, professors=each) for each in ([] if staffed else professors)] or [there]
    for names in professors:
        if sorted(names) != sorted(now.professors):
            whens = [now] if timed or not at else at.values()
            yield Pin.PROFESSOR, [replace(each, professors=names) for each in whens]
    for room in candidates.rooms(klass) if now.meetings else ():
        if room != now.room:
            yield Pin.ROOM, [replace(now, room=room)]
