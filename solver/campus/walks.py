"""For a trouble that no short chain mends: a walk that may move a class many times."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from solver.campus.chains import Chain
from solver.campus.culprits import could_help, culprits
from solver.campus.ledger import NOWHERE
from solver.campus.members import Member, Spot
from solver.campus.state import Rules
from solver.problem import Pin
from solver.proofs.sets import bits

MOST_MOVES = 40  # weighed at each step
PATIENCE = 2  # repeated moves in a row, for each different one that has been made
ROOMS_TRIED = 3  # at each time


class Walk(Chain):
    """Each step makes the move that leaves least upset. What stays upset weighs more and more, so it can't circle."""

    def finish(self, depth: int) -> bool:
        state, start = self.state, len(self.state.history)
        weights, made, repeats = Counter[Member | Rules](), set[tuple[Member, Spot]](), 0

        def weigh(move: tuple[Member, Spot]) -> tuple[int, int]:
            length = len(state.history)
            self._make(*move)
            found = sum(amount * (1 + weights[each]) for each, amount in self._upset()), state.cost
            state.undo(length)
            return found

        while upset := [each for each, _ in self._upset()]:
            moves = list(self._moves(self.rng.choice(upset)))
            self.effort -= 1 + min(len(moves), MOST_MOVES)
            if self.effort < 0 or repeats > PATIENCE * len(made) or not (moves or upset[1:]):
                state.undo(start)
                return False
            repeats += not moves
            if moves:
                self._make(*(move := min(self.rng.sample(moves, min(len(moves), MOST_MOVES)), key=weigh)))
                repeats = repeats + 1 if move in made else 0
                made.add(move)
            weights.update(upset)
        if not (cheap := state.cost < self.bound):
            state.undo(start)
        return cheap

    def _upset(self) -> list[tuple[Member | Rules, int]]:
        """Each with how much it is."""
        return [*self.worse().items(), *((member, 1) for member in self.state.roomless)]

    def _make(self, member: Member, spot: Spot) -> None:
        for rival in self.lodging.rivals(member, spot.room, spot.time) if spot.room != NOWHERE else ():
            self.state.lift(rival)
        self.state.move(member, spot)

    def _moves(self, trouble: Member | Rules) -> Iterator[tuple[Member, Spot]]:
        state, rules = self.state, trouble if isinstance(trouble, Rules) else None
        for member in culprits(state, trouble) if isinstance(trouble, Rules) else [trouble]:
            now = state.spots[member]
            for spot in [now] if member in self.timed else self.timings(member):
                if not rules or Pin.ROOM in rules.check.parts or could_help(state, rules, now, spot):
                    ways = (spot._replace(room=room) for room in self._some_rooms(member, spot))
                    yield from ((member, way) for way in ways if way != now and not state.alone(member, way).faults)

    def _some_rooms(self, member: Member, spot: Spot) -> list[int]:
        if member.home.room == NOWHERE:
            return [NOWHERE]
        rooms, rivals = self.lodging.rooms(member, spot.team, spot.time)[0], self.lodging.rivals
        free = rooms & ~self.state.ledger.taken(spot.time)
        some = list(bits(free if free and not self.minds_room(member) else rooms))
        tried = {member.home.room, *self.rng.sample(some, min(len(some), 1 if free else ROOMS_TRIED))}
        return [n for n in sorted(tried) if all(self.may_lift(each, member) for each in rivals(member, n, spot.time))]
