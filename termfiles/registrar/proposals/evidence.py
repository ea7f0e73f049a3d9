"""What terms show about who teaches what, and when."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from solver import STAFF, Level, Levels, Meetings, Problem, Schedule
from solver.term import Term

_ENOUGH_FOR_A_HABIT = 3
_FAVOURITE = 0.75


class Evidence:
    def __init__(self, terms: Iterable[tuple[Problem, Schedule]]) -> None:
        self.teachers: dict[str, dict[str, None]] = defaultdict(dict)  # by course
        self.loads: dict[str, list[Fraction]] = defaultdict(list)  # by professor, for each term taught
        self.times: dict[Decimal, Counter[Meetings]] = defaultdict(Counter)  # by credits
        self.course_parts: dict[str, Counter[int]] = defaultdict(Counter)
        self.professor_parts: dict[str, Counter[int]] = defaultdict(Counter)
        for problem, schedule in terms:
            self._add(problem, schedule)

    def _add(self, problem: Problem, schedule: Schedule) -> None:
        for name, load in loads_in(problem, schedule).items():
            self.loads[name].append(load)
        for klass in Term.of(problem).classes:
            if klass.outside or not (placement := schedule.get(klass.keys[0])):
                continue
            names = [name for name in placement.professors if name != STAFF]
            for course in klass.courses:
                self.teachers[course] |= dict.fromkeys(names)
            if placement.meetings:
                self.times[klass.course.credits][placement.meetings] += 1
                for parts in (
                    *(self.course_parts[course] for course in klass.courses),
                    *(self.professor_parts[name] for name in names),
                ):
                    parts[problem.settings.day_part(placement.meetings)] += 1


def loads_in(problem: Problem, schedule: Schedule) -> dict[str, Fraction]:
    loads: dict[str, Fraction] = defaultdict(Fraction)
    for klass in Term.of(problem).classes:
        if not klass.outside and (placement := schedule.get(klass.keys[0])):
            for name in placement.professors:
                if name != STAFF:
                    loads[name] += klass.load_of(name)
    return loads


def habit(parts: Counter[int]) -> Levels:
    """A part of the day that is used nearly as much as any is highest, and one that is never used is least."""
    if parts.total() < _ENOUGH_FOR_A_HABIT:
        return Levels()
    enough = _FAVOURITE * max(parts.values())
    counts = (parts[part] for part in range(len(Levels._fields)))
    return Levels(*(Level.HIGHEST if n >= enough else Level.NORMAL if n else Level.LEAST for n in counts))
