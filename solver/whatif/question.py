"""What every question about a miss has in common: a move that would mend it, or what rules the moves out."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from solver.classes import Class
from solver.problem import Pin
from solver.rules.catalog import Violation
from solver.whatif.alternatives import Alternative
from solver.whatif.board import Board
from solver.whatif.pins import fixed_parts, part_of
from solver.whatif.wording import name_losses, name_move, name_obstacles, points


@dataclass(frozen=True)
class Answer:
    """``remedy`` is there when nothing stands in the way: it eases the miss, breaks no rule and saves points."""

    missed: Sequence[Violation]  # of one rule, for ``describe``
    sentences: tuple[str, ...]
    remedy: Alternative | None = None


@dataclass
class Question:
    board: Board
    klass: Class
    violations: Sequence[Violation]
    alternatives: Sequence[Alternative]

    @property
    def missed(self) -> Violation:
        return self.violations[0]

    def answer(self) -> Answer:
        for each in self.alternatives:
            if each.effect.cost < 0 and not each.effect.broken and self.eases(each):
                text = f"Nothing stands in the way: {name_move(each)} saves {points(each.effect.cost)}."
                return Answer(self.violations, (text,), each)
        return Answer(self.violations, tuple(dict.fromkeys(self.reasons())))

    def eases(self, alternative: Alternative) -> bool:
        raise NotImplementedError

    def reasons(self) -> Iterable[str]:
        raise NotImplementedError

    def other(self, part: Pin) -> list[Alternative]:
        """The best way, short of a swap, to each other value of the part."""
        found: dict[Hashable, Alternative] = {}
        for each in self.alternatives:
            if each.part == part and not each.partner:
                found.setdefault(part_of(each.placement, part), each)
        return list(found.values())

    def held(self, part: Pin) -> str:
        """A sentence, if the part can't change."""
        if part not in fixed_parts(self.klass) and not self.board.is_pinned(self.klass, part):
            return ""
        return "Its team is fixed." if part == Pin.PROFESSOR and self.klass.team else f"Its {part} is pinned."

    def against(self, noun: str, ways: list[Alternative]) -> str:
        """Why none of ``ways`` is taken: each breaks a rule, or the best of the rest gains nothing."""
        if not (allowed := [each for each in ways if not each.effect.broken]):
            return f"{'Every' if len(ways) > 1 else 'The only'} {noun} {name_obstacles(self.klass, ways)}."
        best = min(allowed, key=lambda each: each.effect.cost)
        price = f"cost {points(best.effect.cost)} more" if best.effect.cost else "gain nothing"
        losses = name_losses(best.effect.added)
        return f"At best, {name_move(best)} would {price}{': ' + losses if losses else '.'}"
