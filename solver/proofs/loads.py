"""Loads as whole numbers, so that they are exact and quick."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from solver.term import LoadLimits


def load_scale(loads: Iterable[Fraction]) -> int:
    """The least number of units to a credit that makes every load whole."""
    return math.lcm(*{load.denominator for load in loads})


def in_units(load: Fraction, scale: int) -> int:
    return load.numerator * scale // load.denominator


class Limits(NamedTuple):
    """``LoadLimits`` in units. ``excused`` is -1 where no load is."""

    least: int
    most: int
    ideal_least: int
    ideal_most: int
    excused: int

    @staticmethod
    def of(limits: LoadLimits, scale: int) -> Limits:
        excused = -1 if limits.excused is None else in_units(limits.excused, scale)
        least, ideal_least = (-in_units(-load, scale) for load in (limits.least, limits.ideal_least))
        return Limits(least, in_units(limits.most, scale), ideal_least, in_units(limits.ideal_most, scale), excused)

    @property
    def lowest(self) -> int:
        return self.least if self.excused < 0 else min(self.least, self.excused)

    @property
    def highest(self) -> int:
        return max(self.most, self.excused)

    def allows(self, load: int) -> bool:
        return self.least <= load <= self.most or load == self.excused

    def off_target(self, load: int) -> bool:
        return not (self.ideal_least <= load <= self.ideal_most or load == self.excused)
