"""Rules on one professor's load and week."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations

from solver.numbers import in_places
from solver.problem import EVENING, MORNING
from solver.rules.catalog import Violation
from solver.rules.timetable import Placed, concerns_us, keys_of
from solver.term import Term
from solver.times import BACK_TO_BACK_MINUTES, dates_meet

AGAINST_TARGET = " credits against a target of "


def professor_violations(term: Term, name: str, taught: Sequence[Placed]) -> Iterator[Violation]:
    """On when they teach. ``taught`` is everything that they teach, here and elsewhere, in the term's order."""
    timed = [placed for placed in taught if placed.meetings]
    for a, b in filter(concerns_us, combinations(timed, 2)):
        if a.overlaps(b):
            yield term.sources["H2"].violation((a.key, b.key), name, pinned=a.pinned_for(name) and b.pinned_for(name))
        if spread_out(a, b):
            yield term.sources["S7"].violation((a.key, b.key), name)
    for trio in filter(concerns_us, back_to_back_trios(timed)):
        yield term.sources["S6"].violation(keys_of(trio), name)


def load_of(name: str, taught: Sequence[Placed]) -> Fraction:
    return sum((placed.klass.load_of(name) for placed in taught), Fraction(0))


def load_violations(term: Term, name: str, taught: Sequence[Placed]) -> Iterator[Violation]:
    """On how much they teach, and what."""
    load, limits = load_of(name, taught), term.load_limits[name]
    if not limits.ideal_least <= load <= limits.ideal_most:
        rule = "S1" if limits.least <= load <= limits.most else "H3"
        # The reasons stored for exceptions are keyed by this text. ``describe`` shortens its numbers.
        detail = f"{in_places(load, 3)}{AGAINST_TARGET}{in_places(limits.ideal_most, 3)}"
        yield term.sources[rule].violation(keys_of(taught), name, detail=detail, pinned=load == limits.excused)
    prefers = term.problem.professor[name].prefers
    if prefers and all(placed.klass.courses.isdisjoint(prefers) for placed in taught):
        yield term.sources["no_preferred_course"].violation(keys_of(taught), name, detail=", ".join(prefers))


def spread_out(a: Placed, b: Placed) -> bool:
    return (
        {a.day_part, b.day_part} == {MORNING, EVENING}
        and not a.meetings.days.isdisjoint(b.meetings.days)
        and dates_meet(a.klass.dates, b.klass.dates)
    )


def back_to_back_trios(timed: Sequence[Placed]) -> list[tuple[Placed, ...]]:
    if len(timed) < 3:
        return []
    by_day = defaultdict(list)
    for position, placed in enumerate(timed):
        for day, start, end in placed.meetings:
            by_day[day].append((position, start, end))
    found = set()
    for meetings in by_day.values():
        for middle, start, end in meetings if len(meetings) > 2 else ():
            before = [other for other, _, ends in meetings if 0 <= start - ends <= BACK_TO_BACK_MINUTES]
            after = [other for other, starts, _ in meetings if 0 <= starts - end <= BACK_TO_BACK_MINUTES]
            found |= {tuple(sorted({first, middle, last})) for first in before for last in after}
    trios = (tuple(timed[position] for position in trio) for trio in sorted(found) if len(trio) == 3)
    return [trio for trio in trios if all(dates_meet(a.klass.dates, b.klass.dates) for a, b in combinations(trio, 2))]
