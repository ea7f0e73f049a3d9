"""Mending one trouble by a chain of moves, each of which settles what the one before has upset."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from random import Random
from typing import NamedTuple

from solver.campus.culprits import could_help, culprits
from solver.campus.ledger import NOWHERE
from solver.campus.lodging import Lodging
from solver.campus.members import Member, Spot
from solver.campus.state import ROOM, Rules, State, change_cost
from solver.problem import Pin
from solver.proofs.sets import bits

MOST_ROOMS = 48  # looked at for a class that must turn another out, smallest first
BEST_FIT = 0.85  # the chance of taking the smallest free room that is left


class Reach(NamedTuple):
    """What a chain may do."""

    parts: frozenset[Pin]
    owners: bool = False  # turn a class out of its department's own room


class Chain:
    """A depth-first search that ends with every class in a room, nothing newly broken, and a cost under ``bound``.

    A step that gives a class a free room is easy. ``depth`` counts the others, and ``effort`` all that are tried.
    """

    def __init__(self, state: State, lodging: Lodging, rng: Random, reach: Reach, bound: int, effort: int) -> None:
        self.state, self.lodging, self.rng, self.reach = state, lodging, rng, reach
        self.bound, self.effort = bound, effort
        self.allowed = dict(state.broken)
        self.went_deep = False  # whether more depth could have helped
        self.timed: set[Member] = set()  # their professors and times are decided
        self.housed: set[Member] = set()  # and their rooms too

    def finish(self, depth: int) -> bool:
        """Leaves the state as it was if it fails."""
        state = self.state
        broken = list(self.worse())
        if broken and not (state.roomless and Pin.ROOM in broken[-1].check.parts):
            return self._has(depth) and self._mend(broken[-1], depth - 1)
        if not state.roomless:
            return state.cost < self.bound
        member = next(reversed(state.roomless))
        return self._house(member, depth) or (self._has(depth) and self.shift([member], depth - 1))

    def worse(self) -> dict[Rules, int]:
        """The checks that it has yet to mend, each with how much. One fault is never traded for another."""
        counts, allowed = self.state.counts, self.allowed
        found = ((each, max(n - allowed.get(each, 0), counts[each].new)) for each, n in self.state.broken.items())
        return {rules: amount for rules, amount in found if amount > 0}

    def shift(self, members: Iterable[Member], depth: int, mending: Rules | None = None) -> bool:
        """Give one of them another time or professor, and finish."""
        state, faults = self.state, self.state.broken.get(mending, 0) if mending else 0
        for *_, member, spot in sorted(each for one in members for each in self._shifts(one, mending)):
            if not self._spend():
                break
            length = len(state.history)
            state.move(member, spot)
            self.timed.add(member)
            helps = not mending or state.broken.get(mending, 0) < faults or (depth and self.rng.random() < 0.3)
            if helps and self.finish(depth):
                return True
            self.timed.discard(member)
            state.undo(length)
        return False

    def enter(self, member: Member, room: int, depth: int) -> bool:
        """Give it that room, turning out whoever is there, and finish."""
        state, length = self.state, len(self.state.history)
        spot = state.spots[member]._replace(room=room)
        rivals = self.lodging.rivals(member, room, spot.time)
        if state.alone(member, spot).faults or not all(self.may_lift(each, member) for each in rivals):
            return False
        for rival in rivals:
            state.lift(rival)
        state.move(member, spot)
        self.housed.add(member)
        if self.finish(depth):
            return True
        self.housed.discard(member)
        state.undo(length)
        return False

    def may_lift(self, member: Member, by: Member | None = None) -> bool:
        if member in self.housed or self.reach.parts.isdisjoint(member.free):
            return False
        guarded = member.owns_room and self.state.spots[member].room == member.home.room
        return not guarded or self.reach.owners or (by is not None and by.party is member.party)

    def timings(self, member: Member) -> Iterator[Spot]:
        """The professors and times within reach, with no room."""
        now, parts = self.state.spots[member], self.reach.parts
        for team in member.teams if Pin.PROFESSOR in parts else [now.team]:
            yield from (Spot(team, time, NOWHERE) for time in (member.times if Pin.TIME in parts else [now.time]))

    def minds_room(self, member: Member) -> bool:
        return any(each.minds_room(member) for each in self.state.seen_by[member])

    def _mend(self, rules: Rules, depth: int) -> bool:
        state, members = self.state, [each for each in culprits(self.state, rules) if each not in self.housed]
        self.rng.shuffle(members)
        for member in members if Pin.ROOM in rules.check.parts else ():
            if Pin.ROOM in member.free and state.spots[member].room != NOWHERE and self._spend():
                length = len(state.history)
                state.lift(member)
                if self.finish(depth):
                    return True
                state.undo(length)
        return self.shift(members, depth, rules)

    def _shifts(self, member: Member, mending: Rules | None) -> Iterator[tuple[int, float, Member, Spot]]:
        if member in self.timed or member in self.housed:
            return
        state, now, home, slack = self.state, self.state.spots[member], member.home, self._slack(member)
        for spot in self.timings(member):
            least = change_cost(member, spot._replace(room=home.room))
            if least >= slack or spot[:2] == now[:2] or (mending and not could_help(state, mending, now, spot)):
                continue
            if (alone := state.alone(member, spot)).faults:
                continue
            if home.room != NOWHERE:
                free = self.lodging.rooms(member, spot.team, spot.time)[0] & ~state.ledger.taken(spot.time)
                least += 0 if free >> home.room & 1 or now.room == home.room else ROOM if free else 2 * ROOM
            yield least + alone.points, self.rng.random(), member, spot

    def _house(self, member: Member, depth: int) -> bool:
        for room, hard in self._rooms(member, depth):
            if not self._spend():
                break
            if self.enter(member, room, depth - hard):
                return True
        return False

    def _rooms(self, member: Member, depth: int) -> Iterator[tuple[int, int]]:
        """Best first, each with the depth that it uses."""
        state, home = self.state, member.home.room
        team, time, _ = state.spots[member]
        rooms, by_cost = self.lodging.rooms(member, team, time)
        slack = self._slack(member) - change_cost(member, Spot(team, time, home))
        free = rooms & ~state.ledger.taken(time)
        if not self.lodging.rivals(member, home, time):
            yield home, 0
            rooms &= ~(1 << home)
        if slack > ROOM:
            minds = self.minds_room(member)
            spare = [room for _, group in by_cost for room in self._some(group & free & rooms, minds)]
            yield from ((room, 0) for room in (spare if minds else spare[:1]))
        if self._has(depth):
            held = list(islice(bits(rooms & ~free), MOST_ROOMS)) if slack > ROOM else []
            held += [home] if rooms >> home & 1 and home not in held else []
            yield from ((room, 1) for *_, room in sorted(self._evictions(member, held, slack, depth)))

    def _some(self, rooms: int, every: bool) -> list[int]:
        if every:
            return list(bits(rooms))
        found = []
        for room in bits(rooms):
            found = [room]
            if self.rng.random() < BEST_FIT:
                break
        return found

    def _evictions(
        self, member: Member, rooms: list[int], slack: int, depth: int
    ) -> Iterator[tuple[int, int, float, int]]:
        """By how many would then have no free room, and by the changes that it adds."""
        state, lodging, taken = self.state, self.lodging, dict[int, int]()
        for room in rooms:
            stuck, cost = 0, ROOM * (room != member.home.room)
            for rival in lodging.rivals(member, room, state.spots[member].time):
                if not self.may_lift(rival, member):
                    break
                team, time, _ = state.spots[rival]
                if time not in taken:
                    taken[time] = state.ledger.taken(time)
                stuck += not lodging.rooms(rival, team, time)[0] & ~taken[time]
                cost += ROOM * (rival.home.room == room)
            else:
                if cost < slack and self._has(depth - stuck):
                    yield stuck, cost, self.rng.random(), room

    def _slack(self, member: Member) -> int:
        """What its changes may cost, were every point of the penalty saved."""
        return self.bound - self.state.cost // ROOM * ROOM + change_cost(member, self.state.spots[member])

    def _has(self, depth: int) -> bool:
        self.went_deep |= depth <= 0
        return depth > 0 and self.effort > 0

    def _spend(self) -> bool:
        self.effort -= 1
        return self.effort >= 0
