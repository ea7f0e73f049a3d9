"""What stands between a class and a wish that it misses, as far as one move or swap can tell."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from solver.classes import Class
from solver.problem import Pin
from solver.rules.catalog import Violation
from solver.rules.rulebook import Rulebook
from solver.rules.wording import gather
from solver.whatif.alternatives import Alternative
from solver.whatif.board import Board
from solver.whatif.preferences import PREFERENCE_RULES, PreferenceQuestion
from solver.whatif.question import Answer, Question

_NOUNS = {Pin.TIME: "slot that", Pin.ROOM: "room that", Pin.PROFESSOR: "other professor who"}


def is_miss(violation: Violation) -> bool:
    """Whether its classes can be asked about it: a preference, or a rule of the department's that costs points."""
    return violation.rule in PREFERENCE_RULES if violation.row is None else bool(violation.weight)


def ask_why(board: Board, klass: Class, alternatives: Sequence[Alternative]) -> list[Answer]:
    """One answer for each wish that the class misses, the costliest first. ``alternatives`` are its own, best first."""
    misses = sorted(
        gather(filter(is_miss, board.violations_of(klass))), key=lambda group: -sum(v.points for v in group)
    )
    return [
        (PreferenceQuestion if group[0].row is None else _RuleQuestion)(board, klass, group, alternatives).answer()
        for group in misses
    ]


class _RuleQuestion(Question):
    """About one of the department's own rules, of which it knows only the parts that it reads."""

    def eases(self, alternative: Alternative) -> bool:
        row, effect, key = self.missed.row, alternative.effect, self.klass.keys[0]
        added, removed = ([each for each in side if each.row == row] for side in (effect.added, effect.removed))
        ours = any(each.professor == self.missed.professor and key in each.sections for each in removed)
        return ours and sum(each.points for each in removed) > sum(each.points for each in added)

    def reasons(self) -> Iterator[str]:
        assert self.missed.row is not None
        read = Rulebook.of(self.board.term).of_row[self.missed.row][0].parts
        parts = [part for part in _NOUNS if part in read] or [Pin.PROFESSOR]
        easing = {part: ways for part in parts if (ways := list(filter(self.eases, self.other(part))))}
        for part in parts:
            if part in easing:
                yield self.against(f"{_NOUNS[part]} would help", easing[part])
            elif part != Pin.PROFESSOR or len(parts) == 1:
                yield self.held(part) or self._no_help(part)

    def _no_help(self, part: Pin) -> str:
        if part == Pin.PROFESSOR:
            return f"Nobody else {'who can teach it would help' if self.other(part) else 'can teach it'}."
        if not self.other(part):
            return "No other room fits it." if part == Pin.ROOM else "It has no other slot."
        return "No other room that fits it would help." if part == Pin.ROOM else "None of its other slots would help."
