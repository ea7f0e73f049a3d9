"""Classes that a rule holds at one time, in one room or with one professor can move only together."""

from __future__ import annotations

from solver.classes import Class
from solver.problem import Pin, Placement
from solver.rules.primitives import Pair
from solver.rules.timetable import Move, Placed, place
from solver.whatif.candidates import Candidates
from solver.whatif.pins import part_of, with_parts

MOST_TOGETHER = 8


def bring_companions(candidates: Candidates, klass: Class, placement: Placement, part: Pin) -> Move:
    """The class's move, with the same ``part`` for each class that it would otherwise break a kept rule with."""
    board, term = candidates.board, candidates.term
    move, waiting = {klass: placement}, [klass]
    while waiting and len(move) <= MOST_TOGETHER:
        leader = waiting.pop()
        led = place(term, leader, move[leader])
        for check in board.checklist.on_class(leader.index):
            if not (led and isinstance(pair := check.subject, Pair) and pair.relation.part is part):
                continue
            other = term.classes[pair.first + pair.second - leader.index]
            was, stays = board.timetable.placed[leader.index], board.timetable.placed[other.index]
            if other in move or other.outside or not _is_broken(pair, led, stays) or _is_broken(pair, was, stays):
                continue
            follows = with_parts(board.placement(other), placement, frozenset({part}))
            may = part_of(placement, part) in candidates.of(other, part)
            if may and not _is_broken(pair, led, place(term, other, follows)):
                move[other] = follows
                waiting.append(other)
    return move if len(move) <= MOST_TOGETHER else {klass: placement}


def _is_broken(pair: Pair, a: Placed | None, b: Placed | None) -> bool:
    if not (a and b and (pair.source.hard or pair.source.weight)):
        return False
    return pair.relation.is_broken(a, b) if a.klass.index == pair.first else pair.relation.is_broken(b, a)
