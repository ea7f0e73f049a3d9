"""Trying a move: the checks that read what it changes are counted before and after it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable

from solver.classes import Class
from solver.problem import Pin, Placement, Problem, Schedule
from solver.rules.catalog import Violation
from solver.rules.checks import EVERY_PART, AnyCheck, Checklist
from solver.rules.primitives import Cap
from solver.rules.timetable import UNDECIDED, Move, Placed, Timetable
from solver.term import Term
from solver.whatif.effects import Effect, net_changes
from solver.whatif.pins import Pins, pins_of

FEW_CLASSES = 2  # a check on so few is counted sooner than it is looked up


class Board:
    """A schedule to try moves on. It is never changed."""

    def __init__(self, problem: Problem, schedule: Schedule, pins: Pins | None = None) -> None:
        self.term = Term.of(problem)
        self.schedule = schedule
        self.pins = pins or {}
        self.timetable = Timetable(self.term, schedule)
        self.checklist = Checklist.of(self.term)
        self._now: dict[AnyCheck, list[Violation]] = {}
        self._tried: dict[Hashable, list[Violation]] = {}

    def placement(self, klass: Class) -> Placement:
        return self.schedule.get(klass.keys[0], UNDECIDED)

    def is_pinned(self, klass: Class, part: Pin) -> bool:
        return bool(self.pins) and part in pins_of(klass, self.pins)

    def violations_of(self, klass: Class) -> list[Violation]:
        """Those that name the class."""
        checks = [*self.checklist.on_class(klass.index), *self.checklist.on_place(self.timetable.placed[klass.index])]
        return [
            each for check in checks for each in self._before(check) if not set(klass.keys).isdisjoint(each.sections)
        ]

    def try_move(self, move: Move) -> Effect:
        moved = self.timetable.after(move)
        added: list[Violation] = []
        removed: list[Violation] = []
        eased: list[Violation] = []
        for check, indexes in self._touched(move, moved).items():
            before, after = self._before(check), self._after(check, moved, indexes)
            if before != after:
                more, fewer, less = (
                    net_changes(before, after, check.matter) if before and after else (after, before, [])
                )
                added += more
                removed += fewer
                eased += less
        return Effect(tuple(added), tuple(removed), tuple(eased))

    def _touched(self, move: Move, moved: Timetable) -> dict[AnyCheck, list[int]]:
        """Each with the classes in which it can see a change."""
        found, checklist = defaultdict(list), self.checklist
        for index in (klass.index for klass in move):
            old, new = self.timetable.placed[index], moved.placed[index]
            parts = _differing(old, new)
            for check in (*checklist.on_class(index), *checklist.on_place(old), *checklist.on_place(new)):
                if not parts or not parts.isdisjoint(check.parts):
                    found[check].append(index)
        return found

    def _before(self, check: AnyCheck) -> list[Violation]:
        if check not in self._now:
            self._now[check] = _counted(check, self.timetable)
        return self._now[check]

    def _after(self, check: AnyCheck, moved: Timetable, indexes: list[int]) -> list[Violation]:
        """Many moves look the same to a check: a cap can't tell who teaches, nor a professor where a class has gone."""
        if 0 < len(check.classes) <= FEW_CLASSES:
            return _counted(check, moved)
        if isinstance(check.subject, Cap) and _crowd(self.timetable, indexes) == _crowd(moved, indexes):
            return self._before(check)
        key = check, *((index, _seen(check, moved.placed[index])) for index in indexes)
        if (found := self._tried.get(key)) is None:
            found = self._tried[key] = _counted(check, moved)
        return found


def _counted(check: AnyCheck, timetable: Timetable) -> list[Violation]:
    return [each for each in check.violations(timetable) if not each.excused]


def _differing(old: Placed | None, new: Placed | None) -> frozenset[Pin]:
    """Nothing, for a class that comes or goes: that shows even to a check that reads no part."""
    return frozenset(part for part in EVERY_PART if old.part(part) != new.part(part)) if old and new else frozenset()


def _crowd(timetable: Timetable, indexes: list[int]) -> Counter[Hashable]:
    """All that a cap counts of some classes, which is the same once they have traded times."""
    placed = filter(None, (timetable.placed[index] for index in indexes))
    return Counter((each.meetings, each.klass.dates, each.time_pinned) for each in placed)


def _seen(check: AnyCheck, placed: Placed | None) -> Hashable:
    if not placed or (check.professor and check.professor not in placed.professors):
        return None
    return None if check.room and check.room != placed.room else tuple(map(placed.part, check.parts))
