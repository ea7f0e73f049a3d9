"""Mending every trouble, with the mildest kind of change that will do."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from random import Random

from solver.campus.chains import Chain, Reach
from solver.campus.ledger import NOWHERE
from solver.campus.lodging import Lodging
from solver.campus.members import Member
from solver.campus.state import PROFESSOR, Rules, State
from solver.campus.walks import Walk
from solver.deadline import Deadline
from solver.problem import Pin

Trouble = Member | Rules
Opening = Callable[[Chain, int], bool]  # the first step of a chain, at a depth
Method = tuple[type[Chain], int]  # with the effort that it may spend on one trouble

UNBOUNDED = PROFESSOR << 40
DEEPEST = 8
QUICK: Method = Chain, 60
STUBBORN: tuple[Method, ...] = (Chain, 600), (Walk, 1000), (Walk, 8000)
STUBBORN_SHARE = 0.3  # of the time left, for each of those


class Settler:
    """``tick`` is called between chains."""

    def __init__(self, state: State, lodging: Lodging, rng: Random, professors: bool, tick: Callable[[], None]) -> None:
        self.state, self.lodging, self.rng, self.tick = state, lodging, rng, tick
        graver = [frozenset({Pin.ROOM, Pin.TIME}), *([frozenset(Pin)] if professors else [])]
        owners = sorted({False, *(each.owns_room for each in state.spots)})
        self.reaches = [Reach(frozenset({Pin.ROOM})), *(Reach(parts, each) for parts in graver for each in owners)]

    def troubles(self) -> list[Trouble]:
        """Broken rules first, since the classes that they move free rooms. Then the classes that clash most."""
        members = [each for each in self.state.spots if each.free and self.is_open(each)]
        members.sort(key=lambda each: (-len(self.lodging.double_booked(each)), -each.klass.enrollment))
        return [*self.state.broken, *members]

    def is_open(self, trouble: Trouble) -> bool:
        if isinstance(trouble, Rules):
            return trouble in self.state.broken
        return bool(self.lodging.double_booked(trouble) or self.state.alone(trouble, self.state.spots[trouble]).faults)

    def settle(self, deadline: Deadline) -> bool:
        """Whether there was time to try all that it would."""
        thorough = self._mend_all(self.reaches[0], QUICK, deadline)
        for reach in self.reaches[1:]:
            thorough &= self._mend_all(reach, QUICK, deadline)
            for method in STUBBORN:
                thorough &= self._mend_all(reach, method, deadline.within(STUBBORN_SHARE * deadline.seconds_left()))
        return thorough

    def search(self, opening: Opening, reach: Reach, bound: int, method: Method) -> bool:
        """Short chains first."""
        state, (kind, effort) = self.state, method
        self.tick()
        for depth in range(DEEPEST):
            chain = kind(state, self.lodging, self.rng, reach, bound, effort)
            if opening(chain, depth):
                state.history.clear()
                return True
            state.undo(0)
            if (effort := chain.effort) <= 0 or (depth and not chain.went_deep):
                break
        return False

    def _mend_all(self, reach: Reach, method: Method, deadline: Deadline) -> bool:
        for trouble in self.troubles():
            while self.is_open(trouble):
                if deadline.passed():
                    return False
                if not self.search(partial(self._open, trouble), reach, UNBOUNDED, method):
                    break
        return True

    def _open(self, trouble: Trouble, chain: Chain, depth: int) -> bool:
        state = self.state
        if isinstance(trouble, Rules):
            chain.allowed[trouble] -= 1
            return chain.finish(depth)
        spot = state.spots[trouble]
        if spot.room == NOWHERE:
            return chain.shift([trouble], depth)
        rivals = self.lodging.double_booked(trouble)
        own = state.alone(trouble, spot).faults or all(each.party is trouble.party for each in rivals)
        if not chain.may_lift(trouble, trouble if own else None):
            return False
        state.lift(trouble)
        if state.alone(trouble, state.spots[trouble]).faults:
            return chain.shift([trouble], depth)
        return chain.finish(depth)
