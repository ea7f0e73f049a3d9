"""A CP-SAT model, its costs, and literals that stand for others. Each of those is made once."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model_helper import Literal as Literal

from solver.rules.catalog import Source

Count = list[tuple[Literal, int]]  # a weighted sum
Case = Sequence[Literal]  # that all of them are true


class Logic:
    """The model stays ``exact`` unless something is left out of it. It then allows more, or charges less."""

    def __init__(self) -> None:
        self.model = cp_model.CpModel()
        self.costs: Count = []
        self.exact = True
        self._made: dict[object, Literal] = {}

    def boolean(self) -> Literal:
        return self.model.new_bool_var("")

    def one_of(self, literals: Iterable[Literal]) -> Literal:
        """True just when one of ``literals`` is. It also forbids two of them."""
        if len(listed := list(literals)) == 1:
            return listed[0]
        if (key := ("one", *(each.index for each in listed))) not in self._made:
            self._made[key] = result = self.boolean()
            self.model.add_exactly_one([*listed, ~result])
        return self._made[key]

    def any_of(self, literals: Sequence[Literal]) -> Literal:
        """True just when at least one of ``literals`` is."""
        if len(literals) == 1:
            return literals[0]
        if (key := ("any", *(each.index for each in literals))) not in self._made:
            self._made[key] = result = self.boolean()
            self.model.add_bool_or([*literals, ~result])
            self.model.add_bool_and([~each for each in literals]).only_enforce_if(~result)
        return self._made[key]

    def all_of(self, case: Case) -> Literal:
        return ~self.any_of([~each for each in case])

    def implied_by(self, cases: Sequence[Case]) -> Literal:
        """True in each of ``cases``, and free otherwise."""
        if len(cases) == 1 == len(cases[0]):
            return cases[0][0]
        if (key := frozenset(tuple(each.index for each in case) for case in cases)) not in self._made:
            self._made[key] = result = self.boolean()
            for case in cases:
                self.model.add_bool_or([result, *(~each for each in case)])
        return self._made[key]

    def charge(self, source: Source, count: Count, allowed: int = 0) -> None:
        """A soft rule costs its weight for each count, and a hard one may count no more than is ``allowed``."""
        if source.hard:
            self.model.add(total(count) <= allowed)
        else:
            self.costs += [(literal, times * source.weight) for literal, times in count]


def total(count: Count) -> cp_model.LinearExpr:
    return cp_model.LinearExpr.weighted_sum([literal for literal, _ in count], [times for _, times in count])
