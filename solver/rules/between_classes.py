"""Rules on classes that share students or a room."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from solver.rules.catalog import Violation
from solver.rules.timetable import Placed, concerns_us
from solver.term import Term
from solver.times import dates_meet, overlapping_pairs


def incompatibility_violations(term: Term, a: Placed, b: Placed) -> Iterator[Violation]:
    """For two classes that ``Term.incompatible`` pairs."""
    if a.overlaps(b):
        yield term.sources["H1"].violation((a.key, b.key), pinned=a.time_pinned and b.time_pinned)


def room_clash_violations(term: Term, room: str, hosted: Sequence[Placed]) -> Iterator[Violation]:
    for first, second in overlapping_pairs([each.meetings for each in hosted]):
        a, b = hosted[first], hosted[second]
        if dates_meet(a.klass.dates, b.klass.dates) and concerns_us((a, b)):
            excused = a.time_pinned and b.time_pinned and a.room_pinned and b.room_pinned
            yield term.sources["room_clash"].violation((a.key, b.key), room=room, pinned=excused)
