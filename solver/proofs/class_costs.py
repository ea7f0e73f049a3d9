"""What a class costs by itself, for each team and time."""

from __future__ import annotations

from collections.abc import Iterator

from solver.classes import Class
from solver.problem import STAFF, Levels
from solver.proofs.charges import Costs, Team
from solver.proofs.domains import Domains
from solver.proofs.sets import ALL, Tiers, split, tiers
from solver.rules.per_class import COURSE_RULES, PROFESSOR_RULES

ByPart = tuple[int, ...]


class ClassCosts:
    """With ``cheapest_room``, a class also pays what the best room that is open to it then would cost."""

    def __init__(self, domains: Domains, *, cheapest_room: bool) -> None:
        self._domains, self._charges, self._weights = domains, domains.charges, domains.term.weights
        self._cheapest_room = cheapest_room and bool(domains.problem.rooms)
        self._by_part: dict[tuple[Levels, Team], ByPart] = {}
        self._by_time: dict[Costs, Tiers] = {}
        self._by_room: dict[tuple[object, ...], Tiers] = {}

    def by_part(self, klass: Class, team: Team) -> ByPart:
        """The preferences of its course and its team for each part of the day. An untimed class pays none."""
        if (key := (klass.course.levels, team)) not in self._by_part:
            people = self._domains.problem.professor
            rules = [map(COURSE_RULES.get, klass.course.levels)]
            rules += [map(PROFESSOR_RULES.get, people[name].levels) for name in team if name != STAFF]
            by_part = zip(*rules, strict=True)
            self._by_part[key] = tuple(sum(self._weights.get(rule or "", 0) for rule in each) for each in by_part)
        return self._by_part[key]

    def by_time(self, klass: Class, team: Team) -> Tiers:
        """All else that it pays."""
        if team == (STAFF,):
            return tuple((cost + self._weights["staff"], times) for cost, times in self._of_rules(klass, team))
        return self._of_rules(klass, team)

    def _of_rules(self, klass: Class, team: Team) -> Tiers:
        costs = self._charges.on(klass, team, hard=False)
        if costs not in self._by_time:
            timed = ((each.source.weight, self._charges.times(each)) for each in costs if not each.rooms)
            self._by_time[costs] = tiers(ALL, timed)
        if not (self._cheapest_room and costs and any(each.rooms for each in costs)):
            return self._by_time[costs]
        bans, fitting = self._domains.bans(klass, team)[1], self._domains.fitting(klass)
        if (key := (costs, bans, fitting, klass.enrollment)) not in self._by_room:
            rooms = self._room_costs(klass, tuple(each for each in costs if each.rooms), bans)
            self._by_room[key] = tiers(ALL, [*self._by_time[costs], *rooms])
        return self._by_room[key]

    def _room_costs(self, klass: Class, costs: Costs, bans: Costs) -> Iterator[tuple[int, int]]:
        domains, charges = self._domains, self._charges
        for times in split((1 << len(domains.times)) - 1, map(charges.times, costs + bans)):
            if rooms := domains.fitting(klass) & domains.rooms_at(klass, bans, times):
                due = (
                    (each.source.weight, charges.rooms(each, klass)) for each in costs if charges.times(each) & times
                )
                yield tiers(rooms, due)[0][0], times
