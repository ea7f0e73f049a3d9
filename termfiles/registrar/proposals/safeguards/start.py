"""A term's own schedule, as the safeguards look at it."""

from __future__ import annotations

from solver import UNTIMED, Meetings, Problem, Section
from solver.classes import Class, merge
from solver.term import Term
from solver.times import dates_meet
from termfiles.registrar.cells.meeting_kinds import is_lab
from termfiles.registrar.proposals.safeguards.naming import Namer


class Start:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.term = problem, Term.of(problem)
        self.classes, self.name = self.term.own_classes, Namer(self.term).name
        self.given = {klass: merge([problem.given[key] for key in klass.keys]) for klass in self.classes}
        self.timed = [klass for klass in self.classes if self.given[klass].meetings]
        self.labs = {
            klass for klass in self.timed if is_lab(klass.course.name, self.first(klass).kind, klass.course.title)
        }

    def first(self, klass: Class) -> Section:
        return self.problem.section[klass.keys[0]]

    def time(self, klass: Class) -> Meetings:
        return self.given[klass].meetings or UNTIMED

    def overlap(self, a: Class, b: Class) -> bool:
        return self.time(a).overlaps(self.time(b)) and dates_meet(a.dates, b.dates)

    def overlaps_elsewhere(self, klass: Class) -> bool:
        """With another department's class of one of its courses."""
        others = (each for course in klass.courses for each in self.term.classes_of_course[course] if each.outside)
        return any(
            self.time(klass).overlaps(each.fixed.meetings or UNTIMED) and dates_meet(klass.dates, each.dates)
            for each in others
        )

    def can_move(self, klass: Class) -> bool:
        return klass.fixed.meetings is None
