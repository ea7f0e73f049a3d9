"""Professors and each class's choices of them, as arrays."""

from __future__ import annotations

from fractions import Fraction
from math import ceil, floor, lcm

import numpy as np

from solver.classes import Class
from solver.problem import STAFF, Level, Levels, Professor
from solver.rules.per_class import PROFESSOR_RULES
from solver.search.encoding.arrays import bounds, flatten
from solver.search.kernels.layout import CHOICE, GONE, NONE, PROFESSOR, Array
from solver.term import LoadLimits, Term

MOST_LOAD = 2**60


def part_costs(levels: Levels, rules: dict[Level, str], weights: dict[str, int]) -> list[int]:
    return [*(weights[rules[level]] if level in rules else 0 for level in levels), 0]


class Staffing:
    """``choices`` has every candidate of every class, available or not, and ``owner`` the class of each."""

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

    def find(self, klass: Class, team: tuple[str, ...]) -> int:
        """The index of a start's professor: NONE if the start decides nothing, and GONE if there is no such one."""
        if klass.fixed.professors or not team:
            return NONE
        if team == (STAFF,):
            return self.nobody
        return self.index.get(team[0], GONE) if len(team) == 1 else GONE

    def list_teams(self) -> list[int]:
        """A number for each class's fixed professors: the index of one, a higher number for several, NONE for none."""
        numbers = {frozenset({name}): p for name, p in self.index.items()}
        return [
            numbers.setdefault(frozenset(klass.fixed.professors), len(numbers)) if known else NONE
            for klass, known in zip(self._term.classes, self.fixed, strict=True)
        ]

    def _candidates(self, klass: Class) -> list[int]:
        if klass.fixed.professors or klass.outside:
            return [self.nobody]
        qualified = [self.index[name] for name in dict.fromkeys(klass.course.professors)]
        return [*qualified, self.nobody] if self._term.problem.settings.allow_staff or not qualified else qualified

    def _list_choices(self) -> tuple[Array, Array]:
        term = self._term
        candidates, first, last = flatten([self._candidates(klass) for klass in term.classes])
        choices = np.zeros(len(candidates), CHOICE)
        choices["professor"] = candidates
        for klass in term.own_classes:
            if klass.fixed.professors == (STAFF,) or (term.problem.settings.allow_staff and not klass.fixed.professors):
                choices["cost"][last[klass.index] - 1] = self._weights["staff"]
        for p, professor in enumerate(term.problem.professors):
            for c in self._classes_of(professor.prefers):
                choices["preferred"][first[c] : last[c]] += candidates[first[c] : last[c]] == p
        return choices, np.repeat(np.arange(len(first)), last - first)

    def _classes_of(self, courses: tuple[str, ...]) -> set[int]:
        offered = self._term.classes_of_course
        return {klass.index for course in courses for klass in offered.get(course, ()) if not klass.outside}

    def _list_professors(self) -> Array:
        taught: list[list[Class]] = [[] for _ in self.index]
        for klass, members in zip(self._term.classes, self.fixed, strict=True):
            for p in members:
                taught[p].append(klass)
        people, professors = self._term.problem.professors, np.zeros(self.nobody + 1, PROFESSOR)
        anything = (0, 2 * MOST_LOAD, 0, 2 * MOST_LOAD, NONE)
        professors[list(LoadLimits._fields)] = [*map(self._limits, people, taught), anything]
        for p, professor in enumerate(people):
            professors["part_cost"][p] = part_costs(professor.levels, PROFESSOR_RULES, self._weights)
            granted = any(not klass.courses.isdisjoint(professor.prefers) for klass in taught[p])
            professors["has_wishes"][p] = bool(professor.prefers) and not granted
        offered = np.bincount(self.choices["professor"], minlength=len(professors))
        professors["roster_from"] = bounds(offered + np.array([*map(len, taught), 0]))[0]
        return professors

    def _limits(self, professor: Professor, taught: list[Class]) -> tuple[int, ...]:
        """Fixed classes are taken off the limits as exact fractions, so a team's shares need no rounding."""
        limits = self._term.load_limits[professor.name]
        fixed = sum(klass.load_of(professor.name) for klass in taught)
        least, most, ideal_least, ideal_most = (self._scaled(limit - fixed) for limit in limits[:4])
        excused = Fraction(NONE) if limits.excused is None else self._scaled(limits.excused - fixed)
        whole = excused.numerator if excused.denominator == 1 else NONE
        return ceil(least), floor(most), ceil(ideal_least), floor(ideal_most), whole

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
