"""A timetable with its hard violations, each beside the edit that would excuse it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from solver.classes import Class
from solver.mends import Edit
from solver.problem import Placement, Schedule
from solver.proofs.mending.excuses import Excuse, Excuses
from solver.rules.catalog import Violation
from solver.rules.checks import AnyCheck, Checklist
from solver.rules.timetable import Move, Timetable
from solver.term import Term
from solver.whatif.pins import changed_parts

NEW_PROFESSOR, NEW_TIME, NEW_ROOM = 0.8, 1.5, 0.3  # prices of changes to the base, beside those of edits


class Flaw(NamedTuple):
    violation: Violation
    excuse: Excuse | None


@dataclass(frozen=True)
class Trial:
    """``moves`` has the price of each class that differs from ``base``."""

    excuses: Excuses
    base: Schedule
    timetable: Timetable
    by_check: Mapping[AnyCheck, list[Flaw]]
    moves: Mapping[Class, float]

    @staticmethod
    def of(term: Term, excuses: Excuses, base: Schedule) -> Trial:
        timetable = Timetable(term, base)
        return Trial(excuses, base, timetable, dict(_flaws(excuses, timetable, Checklist.of(term).all)), {})

    @property
    def flaws(self) -> list[Flaw]:
        return [flaw for flaws in self.by_check.values() for flaw in flaws]

    @property
    def edits(self) -> dict[Edit, float]:
        return dict(flaw.excuse for flaw in self.flaws if flaw.excuse)

    def placement(self, klass: Class) -> Placement:
        return self.timetable.schedule[klass.keys[0]]

    def after(self, move: Move) -> Trial:
        """Only the checks that the move touches are run again."""
        checklist, before, after = Checklist.of(self.timetable.term), self.timetable, self.timetable.after(move)
        touched: dict[AnyCheck, None] = {}
        for klass, placement in move.items():
            was, now = before.placed[klass.index], after.placed[klass.index]
            parts = changed_parts(self.placement(klass), placement)
            for check in (*checklist.on_class(klass.index), *checklist.on_place(was), *checklist.on_place(now)):
                if not (was and now) or check.parts & parts:
                    touched[check] = None
        kept = {check: flaws for check, flaws in self.by_check.items() if check not in touched}
        moves = {**self.moves, **{klass: _price(self.base[klass.keys[0]], to) for klass, to in move.items()}}
        return Trial(self.excuses, self.base, after, kept | dict(_flaws(self.excuses, after, touched)), moves)


def _flaws(excuses: Excuses, timetable: Timetable, checks: Iterable[AnyCheck]) -> Iterator[tuple[AnyCheck, list[Flaw]]]:
    for check in checks:
        if found := [
            Flaw(each, excuses.find(each, timetable)) for each in check.violations(timetable) if excuses.bars(each)
        ]:
            yield check, found


def _price(base: Placement, now: Placement) -> float:
    if not now.professors:
        return 0
    return (
        NEW_PROFESSOR * (bool(base.professors) and base.professors != now.professors)
        + NEW_TIME * (base.meetings is not None and base.meetings != now.meetings)
        + NEW_ROOM * (bool(base.room) and base.room != now.room)
    )
