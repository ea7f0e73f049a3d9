"""What each free room would cost one class of a move."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from solver.classes import Class
from solver.problem import STAFF, Pin
from solver.rules.catalog import Violation
from solver.rules.rulebook import Rulebook
from solver.rules.timetable import Move, Timetable, place
from solver.whatif.board import Board

Price = tuple[int, int]  # counts of hard rules, then points


class RoomPrices:
    """The class has no room in ``move``."""

    def __init__(self, board: Board, klass: Class, move: Move) -> None:
        self._board, self._klass, self._move = board, klass, move
        self._placed = placed = place(board.term, klass, move[klass])
        costs = Rulebook.of(board.term).costs_on(klass, placed.professors or (STAFF,)) if placed else []
        checks = [*board.checklist.on_class(klass.index), *board.checklist.on_place(placed)] if placed else []
        self._costs = [each for each in costs if each.rooms]
        self._shared = [each for each in checks if Pin.ROOM in each.parts and each.subject is not klass]
        self._shared_prices: dict[str | None, Price] = {}

    @cached_property
    def floor(self) -> Price:
        """No room costs less than none does."""
        return self._shared_price(self._roomless) if self._shared else (0, 0)

    def of(self, name: str) -> Price:
        hard, points = self._with_others(name) if self._shared else (0, 0)
        room = self._board.term.problem.room[name]
        for cost in self._costs:
            assert self._placed and cost.rooms
            if cost.rooms(self._klass.enrollment, room) and (not cost.times or cost.times(self._placed.meetings)):
                hard, points = hard + cost.source.hard, points + cost.source.weight
        return hard, points

    def _with_others(self, name: str) -> Price:
        """Rules on several classes see only which of them share a room, so rooms that none of them has are alike."""
        if (key := name if name in self._in_use else None) not in self._shared_prices:
            move = {**self._move, self._klass: replace(self._move[self._klass], room=name)}
            self._shared_prices[key] = self._shared_price(self._board.timetable.after(move))
        return self._shared_prices[key]

    def _shared_price(self, timetable: Timetable) -> Price:
        return _price(each for check in self._shared for each in check.violations(timetable) if not each.excused)

    @cached_property
    def _roomless(self) -> Timetable:
        return self._board.timetable.after(self._move)

    @cached_property
    def _in_use(self) -> set[str | None]:
        timetable = self._roomless
        listed = (timetable.placed[index] for check in self._shared for index in check.classes)
        taught = (each for check in self._shared for each in timetable.by_professor.get(check.professor, ()))
        return {each.room for each in (*listed, *taught) if each}


def _price(violations: Iterable[Violation]) -> Price:
    found = list(violations)
    return sum(each.count for each in found if each.hard), sum(each.points for each in found)
