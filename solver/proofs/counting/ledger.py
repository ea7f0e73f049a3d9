"""The credits to be taught and the loads that each professor could have, going by qualifications alone."""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from solver.classes import Class
from solver.proofs.loads import Limits, in_units, load_scale
from solver.proofs.ties import candidates
from solver.term import Term

MOST_UNITS = 100_000  # past this, the loads that whole sections can make are not listed


class Duty(NamedTuple):
    """A class, or one member's part in a team's. It is not ``required`` if it may be left to Staff."""

    klass: Class
    units: int
    people: tuple[str, ...]
    required: bool
    forced: bool  # required, with only one professor to do it


class Ledger:
    def __init__(self, term: Term) -> None:
        self.term = term
        self.scale = load_scale(k.load_of(name) for k in term.classes for name in k.fixed.professors or ("",))
        self.limits = {name: Limits.of(limits, self.scale) for name, limits in term.load_limits.items()}
        self.duties = [duty for klass in term.classes for duty in self._duties(klass) if duty.units and duty.people]
        self.offered: dict[str, list[int]] = {name: [] for name in self.limits}
        for number, duty in enumerate(self.duties):
            for name in duty.people:
                self.offered[name].append(number)
        self.reach = {name: self._reach(name) for name in self.limits}

    def credits(self, units: int) -> Fraction:
        return Fraction(units, self.scale)

    def total(self, duties: Iterable[Duty]) -> Fraction:
        return self.credits(sum(duty.units for duty in duties))

    def duties_of(self, name: str) -> list[Duty]:
        return [self.duties[number] for number in self.offered[name]]

    def _duties(self, klass: Class) -> list[Duty]:
        if klass.outside or klass.fixed.professors:
            team = [name for name in klass.fixed.professors if name in self.limits]
            return [Duty(klass, in_units(klass.load_of(name), self.scale), (name,), True, True) for name in team]
        people, required = tuple(dict.fromkeys(candidates(klass))), not self.term.problem.settings.allow_staff
        return [Duty(klass, in_units(klass.load, self.scale), people, required, required and len(people) == 1)]

    def _reach(self, name: str) -> tuple[int, int] | None:
        """The least and greatest allowed load that whole sections can make, if they can make one."""
        lowest, highest, duties = self.limits[name].lowest, self.limits[name].highest, self.duties_of(name)
        forced = sum([duty.units for duty in duties if duty.forced])
        free = [duty.units for duty in duties if not duty.forced]
        if forced > highest or forced + sum(free) < lowest:
            return None
        if highest > MOST_UNITS:
            return lowest, highest
        loads = 1 << forced
        for units in set(free):
            for _ in range(min(free.count(units), highest // units)):
                loads |= loads << units
        loads = (loads & ((2 << highest) - 1)) >> lowest << lowest
        return ((loads & -loads).bit_length() - 1, loads.bit_length() - 1) if loads else None
