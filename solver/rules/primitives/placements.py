"""A cost, or a ban, on how one class is placed."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass

from solver.classes import Class
from solver.problem import EVERYONE, STAFF, Pin, Room
from solver.rules.catalog import Source, Violation
from solver.rules.timetable import Placed
from solver.times import Meetings


@dataclass(frozen=True, eq=False)
class PlacementCost:
    """Broken by one of ``classes`` that has one of ``professors``, one of ``times`` and one of ``rooms``.

    A test that is left out asks nothing. One on times or rooms passes over a class that has none.
    """

    source: Source
    classes: frozenset[int] | None  # None is all the term's own
    professors: frozenset[str] = frozenset()
    times: Callable[[Meetings], bool] | None = None
    rooms: Callable[[int, Room], bool] | None = None  # of the class's enrolment and a room
    label: str = ""  # what to call its times
    by_size: bool = False  # whether the enrolment matters to ``rooms``

    @property
    def parts(self) -> frozenset[Pin]:
        tests = {Pin.PROFESSOR: self.professors, Pin.TIME: self.times, Pin.ROOM: self.rooms}
        return frozenset(part for part, test in tests.items() if test)

    def takes_in(self, klass: Class) -> bool:
        return not klass.outside and (self.classes is None or klass.index in self.classes)

    def named_in(self, team: Collection[str]) -> list[str]:
        """The members of a team, which may be Staff, whom it is about."""
        return [name for name in team if name in self.professors or (EVERYONE in self.professors and name != STAFF)]

    def applies_to(self, team: Collection[str]) -> bool:
        return not self.professors or bool(self.named_in(team))

    def is_excused(self, klass: Class) -> bool:
        """Whether it is hard, and all that it looks at is pinned. It is then no limit on the class's choices."""
        fixed, asks_more = klass.fixed, bool(self.times or self.rooms)
        anyone = not self.professors or (EVERYONE in self.professors and asks_more)
        return (
            self.source.hard
            and (anyone or bool(fixed.professors))
            and not (self.times and fixed.meetings is None)
            and not (self.rooms and not fixed.room)
        )

    def violations(self, placed: Placed, room: Room | None) -> Iterator[Violation]:
        """For a class that it takes in."""
        klass, team = placed.klass, placed.professors or (STAFF,)
        if self.times and not (placed.meetings and self.times(placed.meetings)):
            return
        if (self.rooms and not (room and self.rooms(klass.enrollment, room))) or not self.applies_to(team):
            return
        professor = next((name for name in self.named_in(team) if name != STAFF), "")
        pinned = self.is_excused(klass) and (
            (placed.time_pinned or not self.times)
            and (placed.room_pinned or not self.rooms)
            and (not self.professors or not klass.fixed.professors or placed.team_pinned)
        )
        detail = (self.label or str(placed.meetings)) if self.times else ""
        where = room.name if room and self.rooms else ""
        yield self.source.violation((placed.key,), professor, where, detail, pinned=pinned)
