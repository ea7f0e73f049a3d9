"""Every other time, professor and room for one class, and its swaps, best first."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache

from solver.classes import Class
from solver.problem import Pin, Placement, Schedule
from solver.rules.timetable import place
from solver.times import UNTIMED
from solver.whatif.board import Board, Effect, Move, rows_of
from solver.whatif.choices import Choices
from solver.whatif.swaps import find_swaps


@dataclass(frozen=True)
class Alternative:
    """``part`` is what it is chosen for; a new time may bring a new room with it. A swap has a ``partner``."""

    part: Pin
    placement: Placement
    partner: Class | None
    rows: Schedule  # every row of the schedule that it sets
    effect: Effect


def find_alternatives(board: Board, klass: Class) -> list[Alternative]:
    """Pinned parts stay as they are. A class that lacks a professor or a time is offered the best one with each."""
    choices = Choices(board)

    def weigh(part: Pin, move: Move, effect: Effect) -> Alternative:
        partner = next((other for other in move if other is not klass), None)
        return Alternative(part, move[klass], partner, rows_of(move), effect)

    effect_of = cache(lambda placement: board.try_move({klass: placement}))
    found = []
    for part, ways in _ways(choices, klass):
        if best := min(ways, key=lambda each: effect_of(each).rank, default=None):
            found.append(weigh(part, {klass: best}, effect_of(best)))
    times = {each.placement.meetings: each.effect for each in found if each.part == Pin.TIME}
    found += [weigh(part, move, board.try_move(move)) for part, move in find_swaps(choices, klass, times)]
    return sorted(found, key=lambda each: each.effect.rank)


def _ways(choices: Choices, klass: Class) -> Iterator[tuple[Pin, Iterable[Placement]]]:
    """For each other value of a part, the whole placements that have it."""
    term, now = choices.board.term, choices.board.placement(klass)
    professors, times = choices.professors(klass), choices.times(klass)
    timed = bool(now.meetings) or now.meetings == klass.fixed.meetings == UNTIMED
    staffed = place(term, klass, replace(now, meetings=next(iter(times), now.meetings))) is not None
    at = {meetings: choices.at_time(klass, meetings) for meetings in times}
    for meetings, there in at.items():
        if meetings != now.meetings:
            yield Pin.TIME, [replace(there, professors=each) for each in ([] if staffed else professors)] or [there]
    for names in professors:
        if sorted(names) != sorted(now.professors):
            whens = [now] if timed or not at else at.values()
            yield Pin.PROFESSOR, [replace(each, professors=names) for each in whens]
    for room in choices.rooms(klass) if now.meetings else ():
        if room != now.room:
            yield Pin.ROOM, [replace(now, room=room)]
