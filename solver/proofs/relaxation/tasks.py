"""Who can take which task, at what cost. A task is a class, or one member's part in a team's class."""

from __future__ import annotations

import math
from collections import defaultdict
from operator import add
from typing import NamedTuple

from solver.classes import Class
from solver.deadline import Deadline
from solver.problem import STAFF
from solver.proofs.charges import Team
from solver.proofs.class_costs import ClassCosts
from solver.proofs.domains import NO_TIME, Domains, wholly_pinned
from solver.proofs.loads import in_units, load_scale
from solver.proofs.relaxation.shapes import CLOSED, Group
from solver.proofs.sets import ALL
from solver.proofs.weeks import Weeks

MOST_STAYS = 500_000  # classes times rooms, past which what rooms cost is left out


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
        self._class_costs = ClassCosts(domains, cheapest_room=len(term.classes) * len(term.problem.rooms) <= MOST_STAYS)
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
        load = in_units(klass.load, self.scale)
        for (name,), times in teams.items():
            costs = self._cost(klass, (name,), times)
            cheapest = min(cheapest, *costs)
            self._offer(klass, name, times, load, len(teams) == 1, Offer(task, costs))
        self.classes.append(klass)
        self.cheapest.append(cheapest)

    def _add_team(self, klass: Class, team: Team, times: int) -> None:
        """Each member bears an equal part of the whole cost, and may choose another part of the day than the rest."""
        whole = self._cost(klass, team, times)
        for name in team:
            offer = Offer(len(self.classes), tuple(cost / len(team) for cost in whole))
            self._offer(klass, name, times, in_units(klass.load_of(name), self.scale), True, offer)
            self.classes.append(klass)
            self.cheapest.append(min(offer.costs))

    def _cost(self, klass: Class, team: Team, times: int) -> tuple[float, ...]:
        by_part = (0, 0, 0) if klass.outside or times == NO_TIME else self._class_costs.by_part(klass, team)
        by_time = ((0, ALL),) if klass.outside else self._class_costs.by_time(klass, team)
        if (key := (times, by_part, by_time)) not in self._costs:
            parts = (NO_TIME, 0, 0) if times == NO_TIME else self.domains.parts
            least = (next((cost for cost, each in by_time if each & times & part), math.inf) for part in parts)
            self._costs[key] = tuple(map(add, least, by_part))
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
