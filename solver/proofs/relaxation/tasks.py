"""Who can take which task, at what cost. A task is a class, or one member's part in a team's class."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import NamedTuple

from solver.classes import Class
from solver.deadline import Deadline
from solver.problem import STAFF
from solver.proofs.domains import NO_TIME, Domains, Team, wholly_pinned
from solver.proofs.loads import in_units, load_scale
from solver.proofs.relaxation.shapes import CLOSED, Group
from solver.proofs.weeks import Weeks


class Offer(NamedTuple):
    task: int
    costs: tuple[float, ...]  # by part of the day, infinite where closed; an untimed class is all in the first


class Tasks:
    """``offers`` has each professor's offers by group (whose ``most`` is left at 0). Staff's are apart."""

    def __init__(self, domains: Domains, deadline: Deadline) -> None:
        self.domains, self.weeks = domains, Weeks(domains, deadline)
        term = domains.term
        self.scale = load_scale(k.load_of(name) for k in term.classes for name in k.fixed.professors or ("",))
        self.classes: list[Class] = []
        self.cheapest: list[float] = []
        self.offers: dict[str, dict[Group, list[Offer]]] = {name: defaultdict(list) for name in term.problem.professor}
        self.staff_offers: list[Offer] = []
        self._tastes = {name: tuple(domains.professor_costs(name)) for name in (*self.offers, STAFF)}
        self._costs: dict[tuple[object, ...], tuple[float, ...]] = {}
        self._groups: dict[tuple[object, ...], Group] = {}
        for klass in term.classes:
            deadline.check()
            teams = domains.teams(klass)
            if klass.outside or klass.team:
                self._add_team(klass, *next(iter(teams.items()), (klass.fixed.professors, 0)))
            else:
                self._add(klass, teams)

    def _add(self, klass: Class, teams: dict[Team, int]) -> None:
        task, cheapest = len(self.classes), math.inf
        load, course = in_units(klass.load, self.scale), tuple(self.domains.course_costs(klass))
        for (name,), times in teams.items():
            costs = self._cost(times, self.domains.staffing_cost(klass, name), course, self._tastes[name])
            cheapest = min(cheapest, *costs)
            self._offer(klass, name, times, load, len(teams) == 1, Offer(task, costs))
        self.classes.append(klass)
        self.cheapest.append(cheapest)

    def _add_team(self, klass: Class, team: Team, times: int) -> None:
        """Each member bears an equal part of the whole cost, and may choose another part of the day than the rest."""
        if klass.outside:
            whole = self._cost(times, 0, (0, 0, 0))
        else:
            staffing = sum(self.domains.staffing_cost(klass, name) for name in team)
            tastes = (self._tastes[name] for name in team)
            whole = self._cost(times, staffing, tuple(self.domains.course_costs(klass)), *tastes)
        for name in team:
            offer = Offer(len(self.classes), tuple(cost / len(team) for cost in whole))
            self._offer(klass, name, times, in_units(klass.load_of(name), self.scale), True, offer)
            self.classes.append(klass)
            self.cheapest.append(min(offer.costs))

    def _cost(self, times: int, staffing: int, *tastes: tuple[int, ...]) -> tuple[float, ...]:
        key = (times, staffing, tastes)
        if key not in self._costs:
            by_part = zip(self.domains.parts, zip(*tastes, strict=True), strict=True)
            timed = tuple(staffing + sum(costs) if times & part else math.inf for part, costs in by_part)
            self._costs[key] = (staffing, math.inf, math.inf) if times == NO_TIME else timed
        return self._costs[key]

    def _offer(self, klass: Class, name: str, times: int, load: int, forced: bool, offer: Offer) -> None:
        if name == STAFF:
            self.staff_offers.append(offer)
            return
        preferred = not klass.courses.isdisjoint(self.domains.problem.professor[name].prefers)
        key = (load, forced, preferred, times, klass.dates, klass.outside, forced and wholly_pinned(klass))
        if key not in self._groups:
            by_part = [times & part for part in self.domains.parts if times != NO_TIME]
            entries = tuple(self.weeks.entry(klass, each) if each else CLOSED for each in by_part)
            self._groups[key] = Group(load, forced, preferred, entries, 0)
        self.offers[name][self._groups[key]].append(offer)
