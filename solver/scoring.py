"""The plain scorer: the last word on whether a schedule is valid and what it costs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from solver.problem import Level, Problem, Schedule
from solver.rules import between_classes, per_class, per_professor
from solver.rules.catalog import RULES, Violation
from solver.rules.rulebook import Rulebook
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
    found = list(all_violations(timetable))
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


def all_violations(timetable: Timetable) -> Iterator[Violation]:
    term, placed = timetable.term, timetable.placed
    for klass in term.own_classes:
        this = placed[klass.index]
        yield from per_class.entry_violations(term, klass, timetable.schedule)
        yield from per_class.class_violations(term, klass, this, timetable.schedule)
        for index in term.incompatible[klass.index]:
            if index > klass.index and this and (other := placed[index]):
                yield from between_classes.incompatibility_violations(term, this, other)
    for name in term.problem.professor:
        yield from per_professor.professor_violations(term, name, timetable.by_professor.get(name, ()))
    for room, hosted in timetable.by_room.items():
        yield from between_classes.room_clash_violations(term, room, hosted)
    rulebook = Rulebook.of(term)
    for pair in rulebook.pairs:
        yield from pair.violations(placed)
    for link in rulebook.links:
        yield from link.violations(placed)
    for week in rulebook.weeks:
        if week.professor:
            yield from week.violations(timetable.by_professor.get(week.professor, ()))
        else:
            yield from week.violations(filter(None, (placed[index] for index in sorted(week.classes or ()))))
    for cap in rulebook.caps:
        yield from cap.violations(placed)
