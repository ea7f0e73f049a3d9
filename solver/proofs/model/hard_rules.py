"""Loads, and classes that share a professor or students. The hard rules on one class alone are in its domain."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from ortools.sat.python import cp_model

from solver.proofs.cliques import covering_cliques, kept_apart
from solver.proofs.domains import time_fixed, wholly_pinned
from solver.proofs.loads import Limits, in_units, load_scale
from solver.proofs.model.decisions import Decisions
from solver.proofs.model.sharing import crowds, limit_crowd, times_of
from solver.proofs.needs import Need, NeedKind
from solver.proofs.scope import separations
from solver.proofs.sets import bits

LARGEST_SUM = 2**60  # CP-SAT counts in 64 bits


def add_hard_rules(decisions: Decisions) -> None:
    term, holds = decisions.term, decisions.domains.holds
    for name in decisions.professors:
        decisions.deadline.check()
        _limit_load(decisions, name)
        if holds(Need(NeedKind.ONE_AT_A_TIME, name)):
            users = {klass: decisions.of[klass].by_at[team] for klass, team in decisions.taught[name]}
            for crowd in crowds(decisions, users):
                limit_crowd(decisions, crowd, 1, wholly_pinned)
    if not decisions.timed:
        return
    for clique in covering_cliques(_incompatible(decisions)):
        decisions.deadline.check()
        for crowd in crowds(decisions, times_of(decisions, (term.classes[n] for n in clique))):
            limit_crowd(decisions, crowd, 1, time_fixed)


def professor_load(decisions: Decisions, name: str) -> tuple[cp_model.LinearExpr, Limits] | None:
    """The load and its limits, or None if they are too finely divided for the model to hold."""
    taught, limits = decisions.taught[name], decisions.term.load_limits[name]
    loads = [klass.load_of(name) for klass, _ in taught]
    scale = load_scale([*loads, *filter(None, [limits.excused])])
    units, scaled = [in_units(load, scale) for load in loads], Limits.of(limits, scale)
    if max(sum(units), scaled.highest) > LARGEST_SUM:
        decisions.exact = False
        return None
    literals = [decisions.of[klass].by[team] for klass, team in taught]
    return cp_model.LinearExpr.weighted_sum(literals, units), scaled


def _limit_load(decisions: Decisions, name: str) -> None:
    most, least = (Need(kind, name) for kind in (NeedKind.MOST_LOAD, NeedKind.LEAST_LOAD))
    holds, model = decisions.domains.holds, decisions.model
    if not (holds(most) or holds(least)) or (found := professor_load(decisions, name)) is None:
        return
    load, limits = found  # pins that excuse a load also force it, so no load between it and the limits can arise
    if holds(most):
        model.add(load <= limits.highest)
    if holds(least) and limits.lowest:
        decisions.assumed[least] = decisions.boolean()
        model.add(load >= limits.lowest).only_enforce_if(decisions.assumed[least])


def _incompatible(decisions: Decisions) -> Mapping[int, int]:
    term, holds, found = decisions.term, decisions.domains.holds, defaultdict[int, int](int)
    for klass, others in kept_apart(decisions.domains, decisions.of).items():
        for other in bits(others):
            if any(map(holds, separations(decisions.domains, term.classes[klass], term.classes[other]))):
                found[klass] |= 1 << other
    return found
