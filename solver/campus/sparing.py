"""Taking changes back: professors, then times, then rooms, and at last lowering the penalty.

A class is sent home, and a chain settles what that upsets. A chain that leaves as many changes is kept too, since it
may open the way for one that leaves fewer.
"""

from __future__ import annotations

from functools import partial

from solver.campus.chains import Chain, Reach
from solver.campus.ledger import NOWHERE
from solver.campus.members import Member, Spot
from solver.campus.settling import Settler
from solver.campus.state import POINT, PROFESSOR, ROOM, TIME, State, change_cost
from solver.campus.walks import Walk
from solver.deadline import Deadline
from solver.problem import Pin

SHARES = {PROFESSOR: 0.3, TIME: 0.5, ROOM: 0.7, POINT: 1.0}  # of the time that is left
PATIENCE = 12  # tries for each changed class without a gain
LEAST_TRIES = 60
USUAL, STUCK = (Chain, 40), (Walk, 150)
WALK_SHARE = 0.25  # of the tries at professors and times, once a round has gained nothing


def spare(settler: Settler, deadline: Deadline) -> None:
    for grain, share in SHARES.items():
        _lower(settler, grain, deadline.within(share * deadline.seconds_left()))


def _lower(settler: Settler, grain: int, deadline: Deadline) -> None:
    """Until the cost, counted in whole grains, has stopped falling."""
    state, rng = settler.state, settler.rng
    reach, idle = Reach(settler.reaches[-1].parts), 0
    least, best = state.cost, dict(state.spots)
    while changed := [each for each, spot in state.spots.items() if change_cost(each, spot) >= max(grain, ROOM)]:
        if idle > LEAST_TRIES + PATIENCE * len(changed) or deadline.passed() or not state.cost // grain % (1 << 20):
            break
        rng.shuffle(changed)
        for member in changed:
            if deadline.passed():
                break
            before = state.cost // grain
            spot = _target(settler, member, grain)
            method = STUCK if idle > len(changed) and grain >= TIME and rng.random() < WALK_SHARE else USUAL
            settler.search(partial(_send, member, spot), reach, (before + 1) * grain, method)
            idle = 0 if state.cost // grain < before else idle + 1
        if state.cost < least:
            least, best = state.cost, dict(state.spots)
    if state.cost > least:
        _restore(state, best)


def _target(settler: Settler, member: Member, grain: int) -> Spot | None:
    """None leaves the choice to the chain."""
    now, home, chance = settler.state.spots[member], member.home, settler.rng.random()
    if chance < (0.5 if grain == POINT else 0.15):
        return None
    if grain == PROFESSOR:
        return Spot(home.team, home.time if chance < 0.7 else now.time, NOWHERE)
    if grain == TIME or (now.time != home.time and chance < 0.6):
        return Spot(now.team, home.time, NOWHERE)
    return now._replace(room=home.room)


def _send(member: Member, spot: Spot | None, chain: Chain, depth: int) -> bool:
    state = chain.state
    now = state.spots[member]
    if spot is None:
        if now[:2] != member.home[:2]:
            return chain.shift([member], depth)
        spot = now._replace(room=NOWHERE)
    if spot == now or state.alone(member, spot).faults:
        return False
    state.move(member, spot._replace(room=NOWHERE))
    chain.timed.add(member)
    return chain.finish(depth) if spot.room == NOWHERE else chain.enter(member, spot.room, depth)


def _restore(state: State, spots: dict[Member, Spot]) -> None:
    for member, spot in spots.items():
        if state.spots[member] != spot:
            state.move(member, spot)
    state.history.clear()


def drop_needless(settler: Settler) -> None:
    """Undo each change, or part of one, that nothing stands against. Every one that is left then has a cause."""
    state, again = settler.state, True
    while again:
        again = False
        for member in [each for each, spot in state.spots.items() if spot != each.home]:
            now, home = state.spots[member], member.home
            for spot in (home, *(now._replace(**{part: getattr(home, part)}) for part in Spot._fields)):
                chain = Chain(state, settler.lodging, settler.rng, Reach(frozenset[Pin]()), state.cost, 0)
                if spot != now and _send(member, spot, chain, 0):
                    state.history.clear()
                    again = True
                    break
                state.undo(0)
