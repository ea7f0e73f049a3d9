"""Section 3.1: sections, professors and slots become numbers, and a schedule an array indexed by section."""

from __future__ import annotations

from collections.abc import Sequence
from math import lcm
from typing import NamedTuple

from solver.problem import Placement
from solver.term import Term

UNDECIDED = -1


class Gene(NamedTuple):
    professor: int = UNDECIDED
    slot: int = UNDECIDED


class Limits(NamedTuple):
    """A professor's ``LoadLimits``, in whole units of credit."""

    least: int
    most: int
    ideal_least: int
    ideal_most: int

    def excess(self, load: int) -> int:
        """How far beyond the tolerance a load is: positive above it, negative below."""
        return load - self.most if load > self.most else min(load - self.least, 0)


class Encoding:
    """A term as tables. What the thesis calls a course is a section here, and "no meeting time" is one more slot."""

    def __init__(self, term: Term) -> None:
        classes = term.own_classes
        self.names = list(term.problem.professor)
        self.times = sorted({time for klass in classes for time in term.time_choices(klass)})
        self._professor_number = {name: number for number, name in enumerate(self.names)}
        self._slot_number = {time: number for number, time in enumerate(self.times)}

        self.sections = range(len(classes))
        self.professors = range(len(self.names))
        self.incompatible = term.incompatible
        self.overlap = [[a.overlaps(b) for b in self.times] for a in self.times]
        self.slots = [[self._slot_number[time] for time in term.time_choices(klass)] for klass in classes]
        self.qualified = [[self._professor_number[name] for (name,) in term.professor_choices(k)] for k in classes]
        self.teachable: list[set[int]] = [set() for _ in self.names]
        for section, professors in enumerate(self.qualified):
            for professor in professors:
                self.teachable[professor].add(section)

        limits = [term.load_limits[name][:4] for name in self.names]
        amounts = [*(klass.load for klass in classes), *(amount for each in limits for amount in each)]
        unit = lcm(*(amount.denominator for amount in amounts))
        self.credits = [int(klass.load * unit) for klass in classes]
        self.limits = [Limits(*(int(amount * unit) for amount in each)) for each in limits]

    def encode(self, placements: Sequence[Placement]) -> list[Gene]:
        return [
            Gene(
                self._professor_number[each.professors[0]] if each.professors else UNDECIDED,
                UNDECIDED if each.meetings is None else self._slot_number[each.meetings],
            )
            for each in placements
        ]

    def decode(self, genes: Sequence[Gene]) -> list[Placement]:
        return [Placement((self.names[professor],), self.times[slot]) for professor, slot in genes]
