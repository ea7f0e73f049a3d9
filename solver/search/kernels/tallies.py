"""The week kinds' own counting functions, compiled, behind one kernel that takes a number for which."""

from __future__ import annotations

from collections.abc import Callable

from solver.native.compiler import kernel
from solver.rules.kinds import KINDS
from solver.rules.kinds.about_weeks import WeekKind
from solver.rules.shaping import reaches_days
from solver.search.kernels.layout import Array

Sittings = Array  # of ``SITTING``, which a tally reads as it would a list of the plain scorer's
Switch = Callable[[int, Sittings, int], int]

_OF_KINDS = dict.fromkeys(kind.measure.tally for kind in KINDS.values() if isinstance(kind, WeekKind))
TALLIES = [*_OF_KINDS, reaches_days]


def _switch(first: int, last: int) -> Switch:
    """Among ``TALLIES[first:last]``, by halves. Numba can't call a function that it has picked from a list."""
    if last - first == 1:
        tally: Callable[..., int] = kernel(TALLIES[first], __name__.rpartition(".")[0])

        def only(which: int, sittings: Sittings, limit: int) -> int:
            return tally(sittings, limit)

        return kernel(only)
    middle = (first + last) // 2
    lower, upper = _switch(first, middle), _switch(middle, last)

    def either(which: int, sittings: Sittings, limit: int) -> int:
        return lower(which, sittings, limit) if which < middle else upper(which, sittings, limit)

    return kernel(either)


run_tally = _switch(0, len(TALLIES))
