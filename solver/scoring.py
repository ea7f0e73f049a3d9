"""The plain scorer: the last word on whether a schedule is valid and what it costs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from solver.problem import Level, Problem, Schedule
from solver.rules.catalog import RULES, Violation
from solver.rules.checks import Checklist
from solver.rules.timetable import Timetable
from solver.term import Term


@dataclass(frozen=True)
class Score:
    valid: bool
    penalty: int
    counts: Mapping[str, int]  # every built-in rule, and each kind of rule in use; exceptions are not counted
    violations: tuple[Violation, ...]
    exceptions: tuple[Violation, ...]
    course_levels: Mapping[Level, int]  # timed classes at each level of their course
    professor_levels: Mapping[Level, int]  # the same for each professor who teaches them
    rule_counts: tuple[int, ...] = ()  # of each of the department's own rules, in order

    @property
    def hard_violations(self) -> list[Violation]:
        return [violation for violation in self.violations if violation.hard]


def score(problem: Problem, schedule: Schedule) -> Score:
    """Count every rule on ``schedule``. Sections that the problem doesn't list are ignored."""
    term = Term.of(problem)
    timetable = Timetable(term, schedule)
    found = [violation for check in Checklist.of(term).all for violation in check.violations(timetable)]
    violations = tuple(violation for violation in found if not violation.excused)
    counts, rule_counts = dict.fromkeys([*RULES, *(rule.kind for rule in problem.rules)], 0), [0] * len(problem.rules)
    for violation in violations:
        counts[violation.rule] += violation.count
        if violation.row is not None:
            rule_counts[violation.row] += violation.count
    course_levels: Counter[Level] = Counter()
    professor_levels: Counter[Level] = Counter()
    for placed in filter(None, timetable.placed):
        if placed.day_part is not None and not placed.klass.outside:
            course_levels[placed.klass.course.levels[placed.day_part]] += 1
            for name in placed.professors:
                professor_levels[problem.professor[name].levels[placed.day_part]] += 1
    return Score(
        valid=not any(violation.hard for violation in violations),
        penalty=sum(violation.points for violation in violations),
        counts=counts,
        violations=violations,
        exceptions=tuple(violation for violation in found if violation.excused),
        course_levels=course_levels,
        professor_levels=professor_levels,
        rule_counts=tuple(rule_counts),
    )
