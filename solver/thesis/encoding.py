"""Section 3.1: sections, professors and slots become numbers, and a schedule an array indexed by section."""

from __future__ import annotations

from collections.abc import Sequence
from math import lcm
from typing import NamedTuple

from solver.problem import Level, Levels, Placement
from solver.rules.per_class import COURSE_RULES, PROFESSOR_RULES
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


class Encoding:
    """A term as tables. What the thesis calls a course is a section here, and "no meeting time" is one more slot."""

    def __init__(self, term: Term) -> None:
        problem, classes = term.problem, term.own_classes
        self.weights = term.weights
        self.names = list(problem.professor)
        self.times = sorted({time for klass in classes for time in term.time_choices(klass)})
        self._professor_number = {name: number for number, name in enumerate(self.names)}
        self._slot_number = {time: number for number, time in enumerate(self.times)}

        self.sections = range(len(classes))
        self.incompatible = term.incompatible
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

        self.day_parts = [problem.settings.day_part(time) if time else None for time in self.times]
        self.overlap = [[a.overlaps(b) for b in self.times] for a in self.times]
        self.section_levels = [self._levels(klass.course.levels) for klass in classes]
        self.professor_levels = [self._levels(professor.levels) for professor in problem.professors]
        self.section_costs = {level: self.weights.get(COURSE_RULES.get(level, ""), 0) for level in Level}
        self.professor_costs = {level: self.weights.get(PROFESSOR_RULES.get(level, ""), 0) for level in Level}

        blocked = [any(time.overlaps(each.meetings) for each in problem.blocked_times) for time in self.times]
        self.section_barred = [
            [no or level == Level.UNAVAILABLE for no, level in zip(blocked, levels, strict=True)]
            for levels in self.section_levels
        ]
        self.professor_barred = [
            [
                level == Level.UNAVAILABLE or professor.unavailable.overlaps(time)
                for time, level in zip(self.times, levels, strict=True)
            ]
            for professor, levels in zip(problem.professors, self.professor_levels, strict=True)
        ]
        self.slots = [[self._slot_number[time] for time in term.time_choices(klass)] for klass in classes]

    def _levels(self, levels: Levels) -> list[Level]:
        return [Level.BLANK if part is None else levels[part] for part in self.day_parts]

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
