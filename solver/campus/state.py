"""Where every class stands, what that costs and what it breaks. Moves can be taken back."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from solver.campus.allowances import Allowances
from solver.campus.ledger import NOWHERE, Ledger
from solver.campus.members import Member, Spot
from solver.campus.tallies import Tallies, Tally
from solver.campus.views import Spots, View
from solver.problem import Pin
from solver.rules.catalog import Violation
from solver.rules.checks import AnyCheck
from solver.rules.timetable import Timetable

# A cost is one number, in which no amount of a lesser part outweighs one of a greater.
POINT, ROOM, TIME, PROFESSOR = 1, 1 << 80, 1 << 100, 1 << 120


class Rules(NamedTuple):
    """One check of one view."""

    tallies: Tallies
    check: AnyCheck


class _Undo(NamedTuple):
    member: Member
    spot: Spot
    cost: int
    timetables: list[tuple[Tallies, Timetable]]
    counts: list[tuple[Rules, Tally]]


def change_cost(member: Member, spot: Spot) -> int:
    home = member.home
    return PROFESSOR * (spot.team != home.team) + TIME * (spot.time != home.time) + ROOM * (spot.room != home.room)


class State:
    """A class that has been lifted out of its room is ``roomless`` until it has another."""

    def __init__(self, spots: Spots, ledger: Ledger, views: Sequence[View], allowances: Allowances) -> None:
        self.spots, self.ledger = dict(spots), ledger
        self.roomless: dict[Member, None] = {}
        self.seen_by: dict[Member, list[Tallies]] = defaultdict(list)
        self.counts: dict[Rules, Tally] = {}
        self.broken: dict[Rules, int] = {}
        self.history: list[_Undo] = []
        self._alone: dict[tuple[Member, Spot], Tally] = {}
        for tallies in (Tallies(view, spots, allowances) for view in views):
            for member in tallies.view.members:
                self.seen_by[member].append(tallies)
            for check in tallies.checks:
                self._note(Rules(tallies, check), tallies.count(check))
        for member, spot in spots.items():
            if spot.room != NOWHERE and not member.is_echo:
                ledger.enter(member, spot.room, spot.time)
        self.cost = sum(each.points for each in self.counts.values()) + sum(map(self.price, spots, spots.values()))

    def alone(self, member: Member, spot: Spot) -> Tally:
        """What a class would break there by itself."""
        if (found := self._alone.get((member, spot))) is None:
            each = [tallies.count_alone(member, spot) for tallies in self.seen_by[member]]
            found = self._alone[member, spot] = Tally(sum(t.points for t in each), sum(t.faults for t in each))
        return found

    def broken_alone(self, member: Member, spot: Spot) -> list[tuple[View, Violation]]:
        return [
            (each.view, broken) for each in self.seen_by[member] for broken in each.count_alone(member, spot).broken
        ]

    def price(self, member: Member, spot: Spot) -> int:
        return change_cost(member, spot) + self.alone(member, spot).points

    def move(self, member: Member, spot: Spot) -> None:
        was = self.spots[member]
        self.history.append(undo := _Undo(member, was, self.cost, [], []))
        self.cost += self.price(member, spot) - self.price(member, was)
        self._put(member, spot)
        room_alone = spot[:2] == was[:2]
        for tallies in self.seen_by[member]:
            if tallies.reads_rooms or not room_alone:
                undo.timetables.append((tallies, tallies.timetable))
                parts = {part for part, old, new in zip(Pin, was, spot, strict=True) if old != new}
                for check in tallies.move(member, spot, parts):
                    if (now := tallies.count(check)) != (before := self.counts[rules := Rules(tallies, check)]):
                        undo.counts.append((rules, before))
                        self.cost += now.points - before.points
                        self._note(rules, now)

    def lift(self, member: Member) -> None:
        team, time, _ = self.spots[member]
        self.move(member, Spot(team, time, NOWHERE))

    def undo(self, length: int) -> None:
        """Back to when the history was that long."""
        while len(self.history) > length:
            member, spot, self.cost, timetables, counts = self.history.pop()
            self._put(member, spot)
            for tallies, timetable in timetables:
                tallies.timetable = timetable
            for rules, tally in reversed(counts):
                self._note(rules, tally)

    def _put(self, member: Member, spot: Spot) -> None:
        if (room := self.spots[member].room) != NOWHERE:
            self.ledger.leave(member, room)
        self.spots[member] = spot
        if spot.room != NOWHERE:
            self.ledger.enter(member, spot.room, spot.time)
            self.roomless.pop(member, None)
        elif member.home.room != NOWHERE:
            self.roomless[member] = None

    def _note(self, rules: Rules, tally: Tally) -> None:
        self.counts[rules] = tally
        if tally.faults:
            self.broken[rules] = tally.faults
        else:
            self.broken.pop(rules, None)
