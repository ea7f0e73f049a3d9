"""What each class costs by itself, and the soft rules on professors that every term has."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from ortools.sat.python import cp_model

from solver.classes import Class
from solver.proofs.class_costs import ClassCosts
from solver.proofs.domains import wholly_pinned
from solver.proofs.model.decisions import Decisions
from solver.proofs.model.hard_rules import professor_load
from solver.proofs.model.logic import Literal
from solver.proofs.weeks import Weeks

Costs = Iterator[tuple[Literal, int]]


class Booking(NamedTuple):
    """That a professor teaches at a spot of ``Weeks``, and the classes that could be the reason."""

    spot: int
    literal: Literal
    classes: frozenset[Class]


def add_penalties(decisions: Decisions) -> None:
    weeks, costs = Weeks(decisions.domains, decisions.deadline), ClassCosts(decisions.domains, cheapest_room=False)
    for klass in decisions.term.own_classes:
        decisions.costs += _class_costs(decisions, costs, klass)
    for name in decisions.term.problem.professor:
        decisions.deadline.check()
        decisions.costs += [*_load_costs(decisions, name), *_wish_costs(decisions, name)]
        if decisions.term.weights["S6"] or decisions.term.weights["S7"]:
            decisions.costs += _week_costs(decisions, weeks, _bookings(decisions, weeks, name))


def _class_costs(decisions: Decisions, costs: ClassCosts, klass: Class) -> Costs:
    variables = decisions.of[klass]
    decisions.deadline.check()
    for team, literal in variables.by.items():
        by_part, by_time = costs.by_part(klass, team), costs.by_time(klass, team)
        yield literal, (least := by_time[0][0])
        for time, at in variables.by_at[team].items():
            more = next(cost for cost, times in by_time if times >> time & 1) - least
            if more := more + (0 if (part := decisions.domains.part_of[time]) is None else by_part[part]):
                yield at, more


def _load_costs(decisions: Decisions, name: str) -> Costs:
    if found := professor_load(decisions, name):
        load, limits = found
        free = cp_model.Domain.from_intervals([[limits.ideal_least, limits.ideal_most], [limits.excused] * 2])
        off_target = decisions.boolean()
        decisions.model.add_linear_expression_in_domain(load, free).only_enforce_if(~off_target)
        yield off_target, decisions.term.weights["S1"]


def _wish_costs(decisions: Decisions, name: str) -> Costs:
    if prefers := decisions.term.problem.professor[name].prefers:
        taught = decisions.taught[name]
        wished = [decisions.of[klass].by[team] for klass, team in taught if not klass.courses.isdisjoint(prefers)]
        yield decisions.implied_by([[~each for each in wished]]), decisions.term.weights["no_preferred_course"]


def _bookings(decisions: Decisions, weeks: Weeks, name: str) -> list[Booking]:
    """H2 allows one class at a spot, save that pinned classes may share one: each of those is booked alone."""
    found: dict[tuple[int, Class | None], dict[Class, Literal]] = defaultdict(dict)
    for klass, team in decisions.taught[name]:
        alone = klass if wholly_pinned(klass) else None
        for time, literal in decisions.of[klass].by_at[team].items():
            if decisions.domains.part_of[time] is not None:
                found[weeks.spot(klass, time), alone][klass] = literal
    return [Booking(spot, decisions.one_of(each.values()), frozenset(each)) for (spot, _), each in found.items()]


def _week_costs(decisions: Decisions, weeks: Weeks, bookings: list[Booking]) -> Costs:
    beside: dict[int, list[int]] = defaultdict(list)
    for (i, a), (j, b) in combinations(enumerate(bookings), 2):
        cost, adjacent = weeks.pair(a.spot, b.spot)
        if cost < math.inf and len(a.classes | b.classes) > 1:
            if cost:
                yield decisions.implied_by([[a.literal, b.literal]]), int(cost)
            if adjacent:
                beside[i].append(j)
                beside[j].append(i)
    for trio in sorted({tuple(sorted((n, *ends))) for n, others in beside.items() for ends in combinations(others, 2)}):
        a, b, c = (bookings[n] for n in trio)
        if len(a.classes | b.classes | c.classes) > 2 and weeks.back_to_back(a.spot, b.spot, c.spot):
            yield decisions.implied_by([[a.literal, b.literal, c.literal]]), decisions.term.weights["S6"]
