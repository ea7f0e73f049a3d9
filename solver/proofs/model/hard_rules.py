"""The hard rules that tie classes together. Those on one class alone are kept by its domains."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from itertools import product

from ortools.sat.python import cp_model

from solver.classes import Class
from solver.proofs.cliques import covering_cliques, kept_apart
from solver.proofs.domains import bits, time_fixed, wholly_pinned
from solver.proofs.loads import Limits, in_units, load_scale
from solver.proofs.model.decisions import Decisions, Literal
from solver.proofs.model.rooms import add_rooms
from solver.proofs.model.sharing import crowds, limit_crowd
from solver.proofs.needs import Need, NeedKind
from solver.proofs.scope import incompatibilities
from solver.times import dates_meet

LARGEST_SUM = 2**60  # CP-SAT counts in 64 bits


def add_hard_rules(decisions: Decisions) -> None:
    term, holds = decisions.term, decisions.domains.holds
    for name in term.problem.professor:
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
        for crowd in crowds(decisions, {term.classes[n]: decisions.of[term.classes[n]].at for n in clique}):
            limit_crowd(decisions, crowd, 1, time_fixed)
    for courses in term.taken_together:
        if holds(Need(NeedKind.TOGETHER, *courses)):
            _take_together(decisions, courses)
    if (cap := term.problem.settings.max_at_once) and holds(Need(NeedKind.CAP)):
        for crowd in crowds(decisions, {klass: each.at for klass, each in decisions.of.items() if not klass.outside}):
            limit_crowd(decisions, crowd, cap, time_fixed)
    add_rooms(decisions)


def professor_load(decisions: Decisions, name: str) -> tuple[cp_model.LinearExpr, Limits] | None:
    """The load and its limits, or None if they are too finely divided for the model to hold."""
    taught, limits = decisions.taught[name], decisions.term.load_limits[name]
    loads = [klass.load_of(name) for klass, _ in taught]
    scale = load_scale([*loads, *filter(None, [limits.excused])])
    units, scaled = [in_units(load, scale) for load in loads], Limits.of(limits, scale)
    if max(sum(units), scaled.highest) > LARGEST_SUM:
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
            if any(map(holds, incompatibilities(term, term.classes[klass], term.classes[other]))):
                found[klass] |= 1 << other
    return found


def _take_together(decisions: Decisions, courses: tuple[str, str]) -> None:
    pairs = list(product(*(decisions.term.classes_of_course[course] for course in courses)))
    classes = {klass for pair in pairs for klass in pair}
    if all(map(time_fixed, classes)) or not all(klass in decisions.of for klass in classes):
        return
    if all(dates_meet(a.dates, b.dates) for a, b in pairs):
        decisions.model.add_bool_or([_apart(decisions, a, b) for a, b in pairs])


def _apart(decisions: Decisions, a: Class, b: Class) -> Literal:
    decisions.deadline.check()
    apart = decisions.boolean()
    for crowd in crowds(decisions, {a: decisions.of[a].at, b: decisions.of[b].at}):
        if len(crowd) > 1:
            decisions.model.add(cp_model.LinearExpr.sum([*crowd[a], *crowd[b], apart]) <= 2)
    return apart
