"""Shape as primitives, which break ties and never add to the penalty. ``solver.shape`` is its plain count."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from solver.rules.catalog import Source
from solver.rules.kinds.about_weeks import days_over
from solver.rules.primitives import Cap, Measure, Pair, WeekCost
from solver.rules.primitives.pairs import OVERLAP
from solver.rules.primitives.weeks import Sittings
from solver.shape import FULL_WEEK, MIX, Shape
from solver.term import Term
from solver.times import UNTIMED

LARGEST_COURSE = 200  # timed classes. The pairs of a larger one would slow every move, and are left out
SOURCES = {key: Source(key, weight, hard=False) for key, weight in MIX._asdict().items()}


def is_shape(source: Source) -> bool:
    return source.key in Shape._fields


def reaches_days(week: Sittings, limit: int) -> int:
    days = 0
    for i in range(len(week)):
        days += i == 0 or week[i].day != week[i - 1].day
    return int(days >= limit)


def shape_primitives(term: Term) -> Iterator[Pair | WeekCost | Cap]:
    timed = [klass for klass in term.own_classes if klass.fixed.meetings != UNTIMED]
    courses = defaultdict(list)
    for klass in timed:
        courses[klass.course.name].append(klass.index)
    for classes in courses.values():
        for pair in combinations(classes, 2) if len(classes) <= LARGEST_COURSE else ():
            yield Pair(SOURCES["stacked_pairs"], OVERLAP, *pair)
    yield Cap(SOURCES["peak"], tuple(klass.index for klass in timed), 0)
    for name in term.problem.professor:
        yield WeekCost(SOURCES["five_day_professors"], Measure(reaches_days), FULL_WEEK, name, None, ())
        yield WeekCost(SOURCES["teaching_days"], Measure(days_over), 0, name, None, ())
