"""The rooms that a class may have at a time, as sets. They guide the search; the scorer's checks still decide."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable

from solver.campus.ledger import NOWHERE
from solver.campus.members import Member, Party, Team
from solver.campus.state import State
from solver.campus.views import View
from solver.problem import STAFF, Pin, Room
from solver.proofs.sets import Tiers, tiers, union
from solver.rules.catalog import Violation
from solver.rules.primitives import PlacementCost
from solver.rules.rulebook import Rulebook
from solver.term import fits


class Lodging:
    def __init__(self, state: State, clashes: Iterable[tuple[View, Violation]]) -> None:
        """``clashes`` are the double bookings to mend. Any others of the submitted schedules may stay."""
        self._state = state
        self._sets: dict[Hashable, int] = {}
        self._rooms: dict[tuple[Member, Team, int], tuple[int, Tiers]] = {}
        self._at_odds = {frozenset(view.named_in(each)) for view, each in clashes}

    def rooms(self, member: Member, team: Team, time: int) -> tuple[int, Tiers]:
        """All of them, and the same by what the rules on rooms charge."""
        if (found := self._rooms.get(key := (member, team, time))) is None:
            found = self._rooms[key] = self._find(member, team, time)
        return found

    def rivals(self, member: Member, room: int, time: int) -> list[Member]:
        """Those with whom it can't share the room then."""
        guests = self._state.ledger.guests(room, time)
        if (time, room) != member.home[1:]:
            return [each for each in guests if each is not member]
        return [each for each in guests if each is not member and not self._may_share(member, each)]

    def double_booked(self, member: Member) -> list[Member]:
        _, time, room = self._state.spots[member]
        return [] if room == NOWHERE or member.is_echo else self.rivals(member, room, time)

    def _may_share(self, member: Member, guest: Member) -> bool:
        return self._state.spots[guest][1:] == guest.home[1:] and frozenset((member, guest)) not in self._at_odds

    def _find(self, member: Member, team: Team, time: int) -> tuple[int, Tiers]:
        party, klass, home = member.party, member.klass, 1 << member.home.room
        if Pin.ROOM not in member.free:
            return home, ((0, home),)
        meetings = party.ledger.times[time][0]
        costs = Rulebook.of(party.term).costs_on(klass, team or (STAFF,))
        due = [each for each in costs if each.rooms and (not each.times or each.times(meetings))]
        fitting = self._where((party, klass.enrollment, klass.room_features), party, lambda room: fits(klass, room))
        rooms = fitting & ~union(self._charged(member, each) for each in due if each.source.hard) | home
        return rooms, tiers(rooms, ((each.source.weight, self._charged(member, each)) for each in due))

    def _charged(self, member: Member, cost: PlacementCost) -> int:
        test, size = cost.rooms, member.klass.enrollment
        assert test
        return self._where((cost, size * cost.by_size), member.party, lambda room: test(size, room))

    def _where(self, key: Hashable, party: Party, test: Callable[[Room], bool]) -> int:
        if key not in self._sets:
            self._sets[key] = sum(1 << number for number, room in party.rooms.items() if test(room))
        return self._sets[key]
