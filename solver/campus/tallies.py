"""One view's checks on several classes, recounted as classes move."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from solver.campus.allowances import Allowances
from solver.campus.ledger import NOWHERE
from solver.campus.members import Member, Spot
from solver.campus.views import Spots, View
from solver.classes import Class
from solver.problem import Pin
from solver.rules.catalog import Violation
from solver.rules.checks import AnyCheck, Checklist
from solver.rules.per_class import placed_violations
from solver.rules.timetable import Timetable, place


class Tally(NamedTuple):
    points: int = 0  # of soft rules
    faults: int = 0
    broken: tuple[Violation, ...] = ()
    new: int = 0  # of those, how many the submitted schedules didn't have


class Tallies:
    """Who is in which room is the ledger's affair, and what a class breaks by itself is asked for apart."""

    def __init__(self, view: View, spots: Spots, allowances: Allowances) -> None:
        self.view, self._allowances = view, allowances
        self._checklist = Checklist.of(view.term)
        self.timetable = Timetable(view.term, view.schedule(spots))
        self.checks = list(filter(_is_shared, self._checklist.all))
        self.reads_rooms = any(Pin.ROOM in check.parts for check in self.checks)

    def count(self, check: AnyCheck) -> Tally:
        return self._tally(check.violations(self.timetable))

    def count_alone(self, member: Member, spot: Spot) -> Tally:
        term, klass = self.view.term, self.view.classes[member]
        if klass.outside or not (placed := place(term, klass, self.view.placement(member, spot))):
            return Tally()
        found = placed_violations(term, placed)
        return self._tally(each for each in found if spot.room != NOWHERE or each.rule != "no_room")

    def move(self, member: Member, spot: Spot, parts: set[Pin]) -> Iterator[AnyCheck]:
        """The checks that can see it. The timetable is replaced, so the one before serves to undo it."""
        before, klass, checklist = self.timetable, self.view.classes[member], self._checklist
        placement = self.view.placement(member, spot)
        if klass.outside:  # a commitment is pinned wherever it stands
            klass = replace(klass, fixed=placement)
        self.timetable = after = before.after({klass: placement})
        after.schedule = before.schedule  # no check on several classes reads it
        near = checklist.on_place(before.placed[klass.index]) + checklist.on_place(after.placed[klass.index])
        checks = dict.fromkeys((*checklist.on_class(klass.index), *near))
        return (check for check in checks if not parts.isdisjoint(check.parts) and _is_shared(check))

    def minds_room(self, member: Member) -> bool:
        """Whether a rule on several classes tells its rooms apart."""
        if not self.reads_rooms:
            return False
        index, checklist = self.view.classes[member].index, self._checklist
        checks = (*checklist.on_class(index), *checklist.on_place(self.timetable.placed[index]))
        return any(Pin.ROOM in check.parts and _is_shared(check) for check in checks)

    def _tally(self, violations: Iterable[Violation]) -> Tally:
        if not (found := list(filter(self.view.is_own, violations))):
            return _CLEAR
        points = sum(each.points for each in found if not each.hard)
        beyond = self._allowances.beyond(self.view, found) if any(each.hard for each in found) else []
        broken = tuple(each for each, _ in beyond)
        new = sum(self._allowances.is_new(self.view, each) for each in broken)
        return Tally(points, sum(excess for _, excess in beyond), broken, new)


_CLEAR = Tally()


def _is_shared(check: AnyCheck) -> bool:
    return not check.room and not isinstance(check.subject, Class)
