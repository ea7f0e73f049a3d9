"""Professors and each class's choices of them, as arrays."""

from __future__ import annotations

from collections import defaultdict
from fractions import Fraction
from math import ceil, floor, lcm

import numpy as np

from solver.classes import Class
from solver.problem import STAFF, Level, Levels
from solver.rules.per_class import PROFESSOR_RULES
from solver.search.arrays import flatten
from solver.search.kernels.layout import CHOICE, NONE, PROFESSOR, Array
from solver.term import Term

MOST_LOAD = 2**60


def part_costs(levels: Levels, rules: dict[Level, str], weights: dict[str, int]) -> list[int]:
    return [*(weights[rules[level]] if level in rules else 0 for level in levels), 0]


class Staffing:
    """``choices[choices_from[c]:choices_to[c]]`` are all the candidates of class ``c``, available or not."""

    def __init__(self, term: Term, weights: dict[str, int]) -> None:
        self._term, self._weights = term, weights
        self.index = {name: p for p, name in enumerate(term.problem.professor)}
        self.nobody = len(self.index)
        self.fixed = [
            [self.index[name] for name in each.fixed.professors if name in self.index] for each in term.classes
        ]
        self._scale = _load_scale(term)
        self.loads = [
            0 if each.fixed.professors or each.outside else round(each.load * self._scale) for each in term.classes
        ]
        self.choices, self.owner = self._list_choices()
        self.professors = self._list_professors()

    def _candidates(self, klass: Class) -> list[int]:
        if klass.fixed.professors or klass.outside:
            return [self.nobody]
        qualified = [self.index[name] for name in dict.fromkeys(klass.course.professors)]
        return [*qualified, self.nobody] if self._term.problem.settings.allow_staff or not qualified else qualified

    def _list_choices(self) -> tuple[Array, Array]:
        term, people = self._term, self._term.problem.professors
        candidates, first, last = flatten([self._candidates(klass) for klass in term.classes])
        choices = np.zeros(len(candidates), CHOICE)
        choices["professor"] = candidates
        for klass in term.own_classes:
            if klass.fixed.professors == (STAFF,) or (term.problem.settings.allow_staff and not klass.fixed.professors):
                choices["cost"][last[klass.index] - 1] = self._weights["staff"]
        for p, professor in enumerate(people):
            for field, value, courses in (
                ("cost", self._weights["avoided_course"], professor.avoids),
                ("preferred", 1, professor.prefers),
            ):
                for klass in {each for course in courses for each in term.classes_of_course.get(course, ())}:
                    own = slice(first[klass.index], last[klass.index])
                    if p not in self.fixed[klass.index]:
                        choices[field][own] += value * (candidates[own] == p)
                    elif field == "cost" and not klass.outside:
                        choices[field][own] += value
        return choices, np.repeat(np.arange(len(first)), last - first)

    def _list_professors(self) -> Array:
        """Fixed classes are taken off the limits as exact fractions, so a team's shares need no rounding."""
        taught: dict[int, list[Class]] = defaultdict(list)
        for klass, members in zip(self._term.classes, self.fixed, strict=True):
            for p in members:
                taught[p].append(klass)
        rows = []
        for p, professor in enumerate(self._term.problem.professors):
            fixed = sum(klass.load_of(professor.name) for klass in taught[p])
            least, most, ideal_least, ideal_most, excused = (
                None if limit is None else self._scaled(limit - fixed)
                for limit in self._term.load_limits[professor.name]
            )
            excused = excused if excused is not None and excused.denominator == 1 else NONE
            has_wishes = bool(professor.prefers) and all(
                each.courses.isdisjoint(professor.prefers) for each in taught[p]
            )
            costs = part_costs(professor.levels, PROFESSOR_RULES, self._weights)
            rows.append(
                (
                    costs,
                    ceil(least),
                    floor(most),
                    ceil(ideal_least),
                    floor(ideal_most),
                    int(excused),
                    0,
                    0,
                    0,
                    has_wishes,
                )
            )
        professors = np.array([*rows, ([0] * 4, 0, 2 * MOST_LOAD, 0, 2 * MOST_LOAD, NONE, 0, 0, 0, False)], PROFESSOR)
        most_classes = np.bincount(self.choices["professor"], minlength=len(professors))
        most_classes[list(taught)] += np.array([len(each) for each in taught.values()], int)
        professors["roster_from"] = np.cumsum(most_classes) - most_classes
        return professors

    def _scaled(self, load: Fraction) -> Fraction:
        scaled = load * self._scale
        return (
            scaled
            if abs(scaled.numerator) <= MOST_LOAD
            else max(min(scaled, Fraction(MOST_LOAD)), Fraction(-MOST_LOAD))
        )


def _load_scale(term: Term) -> Fraction:
    """What makes every load a whole number, unless that takes more than 18 digits."""
    loads = {klass.load for klass in term.own_classes if not klass.fixed.professors}
    scale = Fraction(lcm(*(load.denominator for load in loads)))
    most = max(loads, default=0) * len(term.classes)
    return scale if most * scale < MOST_LOAD else Fraction(MOST_LOAD, 2) / most
