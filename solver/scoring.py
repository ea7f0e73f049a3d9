"""The plain scorer: the last word on whether a schedule is valid and what it costs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from solver.problem import Level, Problem, Schedule
from solver.rules import between_classes, per_class, per_professor
from solver.rules.catalog import RULES, Violation
from solver.rules.timetable import Timetable
from solver.term import Term


@dataclass(frozen=True)
class Score:
    valid: bool
    penalty: int
    counts: Mapping[str, int]  # every rule, by key; exceptions are not counted
    violations: tuple[Violation, ...]
    exceptions: tuple[Violation, ...]
    course_levels: Mapping[Level, int]  # timed classes at each level of their course
    professor_levels: Mapping[Level, int]  # the same for each professor who teaches them

    @property
    def hard_violations(self) -> list[Violation]:
        return [violation for violation in self.violations if RULES[violation.rule].hard]


def score(problem: Problem, schedule: Schedule) -> Score:
    """Count every rule on ``schedule``. Sections that the problem doesn't list are ignored."""
    term = Term.of(problem)
    timetable = Timetable(term, schedule)
    found = list(all_violations(timetable))
    violations = tuple(violation for violation in found if not violation.excused)
    counts = dict.fromkeys(RULES, 0) | Counter(violation.rule for violation in violations)
    course_levels: Counter[Level] = Counter()
    professor_levels: Counter[Level] = Counter()
    for placed in filter(None, timetable.placed):
        if placed.day_part is not None and not placed.klass.outside:
            course_levels[placed.klass.course.levels[placed.day_part]] += 1
            for name in placed.professors:
                professor_levels[problem.professor[name].levels[placed.day_part]] += 1
    return Score(
        valid=not any(count for key, count in counts.items() if RULES[key].hard),
        penalty=sum(term.weights[key] * count for key, count in counts.items()),
        counts=counts,
        violations=violations,
        exceptions=tuple(violation for violation in found if violation.excused),
        course_levels=course_levels,
        professor_levels=professor_levels,
    )


def all_violations(timetable: Timetable) -> Iterator[Violation]:
    term, placed = timetable.term, timetable.placed
    for klass in term.own_classes:
        this = placed[klass.index]
        yield from per_class.entry_violations(klass, timetable.schedule)
        yield from per_class.class_violations(term, klass, this, timetable.schedule)
        for index in term.incompatible[klass.index]:
            if index > klass.index and this and (other := placed[index]):
                yield from between_classes.incompatibility_violations(this, other)
    for name in term.problem.professor:
        yield from per_professor.professor_violations(term, name, timetable.by_professor.get(name, ()))
    for room, hosted in timetable.by_room.items():
        yield from between_classes.room_clash_violations(room, hosted)
    for courses in term.taken_together:
        yield from between_classes.take_together_violations(term, courses, placed)
    yield from between_classes.crowding_violations(term, list(filter(None, placed)))
