"""How large a model would be, before it is built."""

from __future__ import annotations

from collections.abc import Collection

from solver.classes import Class
from solver.problem import Pin
from solver.proofs.charges import ANYONE
from solver.proofs.domains import Domains
from solver.proofs.needs import ROOM_KINDS, TIME_KINDS, Need, NeedKind
from solver.proofs.scope import required_classes
from solver.proofs.ties import Tie, candidates, looks_at
from solver.rules.primitives import Cap, Link, Pair

ROOM_VARIABLES = 4  # for each time of a class
WEEK_VARIABLES = 300  # as much work as it takes to list the patterns of one week
LARGEST_MODEL = 300_000  # variables, which keeps CP-SAT to about 600 MB


def model_size(domains: Domains, needs: Collection[Need] | None = None, *, priced: bool = False) -> int:
    """About how many variables, or as much in constraints, it takes to model ``needs`` or the whole problem."""
    kinds = set(NeedKind) if needs is None else {need.kind for need in needs}
    classes = domains.term.classes if needs is None else required_classes(domains.term, needs)
    timed, housed = not kinds.isdisjoint(TIME_KINDS), bool(domains.problem.rooms) and not kinds.isdisjoint(ROOM_KINDS)
    staffed = NeedKind.ONE_AT_A_TIME in kinds or NeedKind.WEEK_RULE in kinds
    size = 0
    for klass in classes:
        people, times = len(candidates(klass)), domains.offered(klass).bit_count() * timed
        size += people * times if staffed else people + times
        size += times * (ROOM_VARIABLES + (_room_costs(domains, klass) if priced else 0)) if housed else 0
    for tie in domains.ties.held(needs) + (domains.ties.soft if priced else []):
        if size > LARGEST_MODEL:
            break
        size += _tie_size(domains, tie)
    return size


def _room_costs(domains: Domains, klass: Class) -> int:
    """Each sets a group of rooms apart."""
    costs = domains.charges.on(klass, ANYONE, hard=False)
    return min(sum(bool(each.rooms) for each in costs), domains.fitting(klass).bit_count())


def _tie_size(domains: Domains, tie: Tie) -> int:
    classes, parts = domains.ties.classes(tie), looks_at(tie)
    times = sum(domains.offered(klass).bit_count() if Pin.TIME in parts else 1 for klass in classes)
    if isinstance(tie, Link):
        return len(tie.first) * len(tie.second) * times // (2 * len(classes))
    if isinstance(tie, Pair | Cap):
        return 1 + times // 4
    rooms = sum(domains.fitting(klass).bit_count() for klass in classes) if Pin.ROOM in parts else 0
    return times + rooms + WEEK_VARIABLES * (Pin.TIME in parts)
