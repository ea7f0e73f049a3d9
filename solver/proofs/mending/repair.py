"""Moving a few classes of a timetable until what is left to excuse is as mild as it can be made."""

from __future__ import annotations

from collections.abc import Iterator, Set
from dataclasses import dataclass

from solver.deadline import Deadline
from solver.mends import Edit, EditKind
from solver.proofs.mending.moves import Moves
from solver.proofs.mending.trial import Flaw, Trial
from solver.rules.catalog import Violation
from solver.rules.checks import AnyCheck

Ban = tuple[EditKind, str]  # a kind of edit, for one professor or for all ("")

INEXCUSABLE = 200.0
A_COUNT = 0.2  # for each violation that one edit excuses, so that a must is eased no more than it has to be
FOLLOWED_UP = 3  # moves after which a second is looked for
GOOD_ENOUGH = 2.0  # the price of a cure that no second move is worth looking past


@dataclass(frozen=True)
class Repair:
    moves: Moves
    bans: Set[Ban]
    deadline: Deadline

    def run(self, trial: Trial) -> Trial | None:
        """Takes each violation once, the worst first. Raises ``OutOfTime``."""
        tried: set[Violation] = set()
        while left := [(check, flaw) for check, flaw in _flaws(trial) if flaw.violation not in tried]:
            check, flaw = max(left, key=lambda each: self._price_of(each[1]))
            tried.add(flaw.violation)
            trial = self._improved(trial, check, flaw)
        return trial if all(flaw.excuse and self._allows(flaw.excuse.edit) for flaw in trial.flaws) else None

    def price(self, trial: Trial) -> float:
        flaws = trial.flaws
        prices = {flaw.excuse.edit if flaw.excuse else flaw.violation: self._price_of(flaw) for flaw in flaws}
        return sum(prices.values()) + sum(trial.moves.values()) + A_COUNT * sum(each.violation.count for each in flaws)

    def _price_of(self, flaw: Flaw) -> float:
        if flaw.excuse is None:
            return INEXCUSABLE * flaw.violation.count
        return flaw.excuse.price + INEXCUSABLE * (not self._allows(flaw.excuse.edit))

    def _allows(self, edit: Edit) -> bool:
        return (edit.kind, "") not in self.bans and (edit.kind, edit.professor) not in self.bans

    def _improved(self, trial: Trial, check: AnyCheck, flaw: Flaw) -> Trial:
        """By one move, or by one and a second about what the first upsets: a swap, an eviction, a class passed on."""
        steps = sorted(self._steps(trial, check, flaw), key=self.price)
        best, known = min([trial, *steps[:1]], key=self.price), set(trial.flaws)
        if self.price(best) <= self.price(trial) - self._price_of(flaw) + GOOD_ENOUGH:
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
