"""Who could plausibly take a class that they are not listed for."""

from __future__ import annotations

import re
from collections import defaultdict

from solver.classes import Class
from solver.problem import Course
from solver.term import Term

_NAME = re.compile(r"(\D*?)[\s_-]*(\d)")
FARTHEST = 4.0


class Colleagues:
    def __init__(self, term: Term) -> None:
        self._problem = problem = term.problem
        self._levels: dict[str, dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))  # by subject, then name
        self._distances: dict[str, dict[str, float]] = {}
        taught = [(course, name) for course in problem.courses for name in course.professors]
        taught += [(klass.course, name) for klass in term.own_classes for name in klass.fixed.professors]
        for course, name in taught:
            if name in problem.professor:
                subject, level = _place(course)
                self._levels[subject][name].add(level)
        busy = {name for _, name in taught}
        self._new = [each for each in problem.professors if each.name not in busy]

    def of(self, klass: Class) -> dict[str, float]:
        """Those in its subject, each with how far the course is from what they teach: from 0 to ``FARTHEST``."""
        course = klass.course
        if course.name not in self._distances:
            subject, level = _place(course)
            found = {name: _distance(level, levels) for name, levels in self._levels[subject].items()}
            homes = {"", subject, course.department}
            found |= {each.name: FARTHEST - 1 for each in self._new if each.department in homes and each.target}
            found |= {each.name: 0 for each in self._problem.professors if course.name in each.prefers}
            self._distances[course.name] = {name: far for name, far in found.items() if name not in course.professors}
        return self._distances[course.name]


def _place(course: Course) -> tuple[str, int]:
    """``MATH`` and 2 for MATH 230."""
    match = _NAME.match(course.name)
    return (match[1], int(match[2])) if match else (course.department, 0)


def _distance(level: int, levels: set[int]) -> float:
    """It is easier to teach below one's level than above it."""
    return min(FARTHEST, *(max(2 * (level - each), each - level) for each in levels))
