"""Rooms: each class has a room's number, and classes that meet at one moment have different numbers."""

from __future__ import annotations

from collections import Counter

from ortools.sat.python import cp_model

from solver.classes import Class
from solver.proofs.domains import time_fixed
from solver.proofs.model.decisions import Decisions
from solver.proofs.model.sharing import Crowd, crowds, limit_crowd
from solver.proofs.needs import Need, NeedKind

MOST_POOLS = 12


def add_rooms(decisions: Decisions) -> None:
    """A class that fits a room on which the model puts no need can always go there, and is left out."""
    domains = decisions.domains
    numbers = {
        room.name: n for n, room in enumerate(domains.problem.rooms) if domains.holds(Need(NeedKind.ROOM, room.name))
    }
    fitting = {
        klass: frozenset(numbers[room] for room in rooms)
        for klass in decisions.of
        if (rooms := domains.rooms(klass)) and all(room in numbers for room in rooms)
    }
    for klass, fit in fitting.items():
        decisions.room[klass] = decisions.model.new_int_var_from_domain(cp_model.Domain.from_values(sorted(fit)), "")
    pools = [pool for pool, _ in Counter(fitting.values()).most_common(MOST_POOLS)]
    for crowd in crowds(decisions, {klass: decisions.of[klass].at for klass in fitting}):
        decisions.deadline.check()
        _keep_apart(decisions, crowd, fitting)
        for pool in {*pools, frozenset(numbers.values())}:  # implied, but they let the solver count
            inside = {klass: each for klass, each in crowd.items() if fitting[klass] <= pool and not _settled(klass)}
            limit_crowd(decisions, inside, len(pool), _settled)


def _keep_apart(decisions: Decisions, crowd: Crowd, fitting: dict[Class, frozenset[int]]) -> None:
    model, uses = decisions.model, []
    taken: dict[int, list[Class]] = {}
    for klass, literals in crowd.items():
        if _settled(klass):
            taken.setdefault(min(fitting[klass]), []).append(klass)
        else:
            meets = decisions.any_of(literals)
            uses.append(model.new_optional_fixed_size_interval_var(decisions.room[klass], 1, meets, ""))
    for room, classes in taken.items():
        held = decisions.boolean()
        for klass in classes:
            model.add_implication(decisions.of[klass].present, held)
        uses.append(model.new_optional_fixed_size_interval_var(room, 1, held, ""))
    model.add_no_overlap(uses)


def _settled(klass: Class) -> bool:
    """Two classes whose times and rooms are all pinned may share a room."""
    return time_fixed(klass) and bool(klass.fixed.room)
