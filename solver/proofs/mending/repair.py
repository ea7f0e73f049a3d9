"""Moving a few classes of a timetable until what is left to excuse is as mild as it can be made."""

from __future__ import annotations

from collections.abc import Iterator, Set
from dataclasses import dataclass

from solver.deadline import Deadline
from solver.mends import Edit, EditKind
from solver.problem import Record
from solver.proofs.mending.moves import Moves
from solver.proofs.mending.trial import Flaw, Trial
from solver.rules.catalog import Violation
from solver.rules.checks import AnyCheck

Ban = tuple[EditKind, str]  # a kind of edit, for one professor or for all ("")

INEXCUSABLE = 200.0
A_COUNT = 2.0  # for each violation that one edit excuses, so that a must is eased no more than it has to be
FOLLOWED_UP = 3  # moves after which a second is looked for


@dataclass(frozen=True)
class Repair:
    moves: Moves
    bans: Set[Ban]
    locked: Set[Record]
    deadline: Deadline

    def run(self, trial: Trial) -> Trial | None:
        """Takes each violation once, the worst first. Raises ``OutOfTime``."""
        tried: set[Violation] = set()
        while left := [(check, flaw) for check, flaw in _flaws(trial) if flaw.violation not in tried]:
            check, flaw = max(left, key=lambda each: self._price_of(each[1]))
            tried.add(flaw.violation)
            trial = self._improved(trial, check, flaw)
        return trial if all(map(self._allowed, trial.flaws)) else None

    def price(self, trial: Trial) -> float:
        flaws = trial.flaws
        prices = {self._allowed(flaw) or flaw.violation: self._price_of(flaw) for flaw in flaws}
        return sum(prices.values()) + sum(trial.moves.values()) + A_COUNT * sum(each.violation.count for each in flaws)

    def _price_of(self, flaw: Flaw) -> float:
        if flaw.excuse is None:
            return INEXCUSABLE * flaw.violation.count
        return flaw.excuse.price + INEXCUSABLE * (not self._allowed(flaw))

    def _allowed(self, flaw: Flaw) -> Edit | None:
        """The edit that excuses it, unless that is banned."""
        edit = flaw.excuse.edit if flaw.excuse else None
        if not edit or edit.breaks(self.locked):
            return None
        return edit if self.bans.isdisjoint({(edit.kind, ""), (edit.kind, edit.professor)}) else None

    def _improved(self, trial: Trial, check: AnyCheck, flaw: Flaw) -> Trial:
        """By one move, or by one and a second about what the first upsets: a swap, an eviction, a class passed on."""
        steps = sorted(self._steps(trial, check, flaw), key=self.price)
        best, known = min([trial, *steps[:1]], key=self.price), set(trial.flaws)
        if self.price(best) <= self.price(trial) - self._price_of(flaw):  # cured for no more than A_COUNT
            return best
        upsetting = [(step, new) for step in steps if flaw not in step.flaws and (new := _movable(step, known))]
        for step, new in upsetting[:FOLLOWED_UP]:
            best = min([best, *self._steps(step, *max(new, key=lambda each: self._price_of(each[1])))], key=self.price)
        return best

    def _steps(self, trial: Trial, check: AnyCheck, flaw: Flaw) -> Iterator[Trial]:
        for move in self.moves.about(trial, check, flaw):
            self.deadline.check()
            yield trial.after(move)


def _flaws(trial: Trial) -> list[tuple[AnyCheck, Flaw]]:
    return [(check, flaw) for check, flaws in trial.by_check.items() for flaw in flaws]


def _movable(trial: Trial, known: set[Flaw]) -> list[tuple[AnyCheck, Flaw]]:
    """New violations that moving some other class could remove."""
    chosen = ("H4", "missing", "pin_broken", "staff")
    return [
        (check, flaw)
        for check, flaw in _flaws(trial)
        if flaw not in known and flaw.violation.rule not in chosen
        if not (flaw.excuse and flaw.excuse.edit.kind == EditKind.STAFF)
    ]
