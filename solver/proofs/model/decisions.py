"""The model's variables: a time, a team and a room for each class."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from solver.classes import Class
from solver.deadline import Deadline
from solver.problem import Placement, Schedule
from solver.proofs.domains import Domains, Team, bits, union
from solver.proofs.needs import PROFESSOR_KINDS, TIME_KINDS, Need, NeedKind, scheduled
from solver.proofs.packing import Packing

Literal = Any  # a Boolean variable or its negation
ANYONE: Team = ()  # stands for all the professors on whom the model puts no need


class Variables(NamedTuple):
    present: Literal
    at: dict[int, Literal]  # by index into ``Domains.times``
    by: dict[Team, Literal]
    by_at: dict[Team, dict[int, Literal]]  # only for teams whose times matter


class Decisions:
    """Without ``needs``, the whole problem. With them, a class that is not required is there only to fill a load.

    ``assumed`` has a literal for each demand (a class to schedule, a load to reach); the caller makes them hold.
    """

    def __init__(self, domains: Domains, needs: set[Need] | None, deadline: Deadline) -> None:
        self.domains = domains if needs is None else domains.keeping(needs)
        self.term, self.deadline, self.packing = domains.term, deadline, Packing(domains)
        self.model = cp_model.CpModel()
        self.assumed: dict[Need, Literal] = {}
        self.of: dict[Class, Variables] = {}
        self.room: dict[Class, cp_model.IntVar] = {}
        self.taught: dict[str, list[tuple[Class, Team]]] = defaultdict(list)
        self.timed = needs is None or any(need.kind in TIME_KINDS for need in needs)
        self._whole = needs is None
        self._watched, self._short, self._busy = (
            {name for name in self.term.problem.professor if any(self.domains.holds(Need(k, name)) for k in kinds)}
            for kinds in (PROFESSOR_KINDS, [NeedKind.LEAST_LOAD], [NeedKind.ONE_AT_A_TIME])
        )
        for klass in self.term.classes:
            deadline.check()
            self._add(klass)

    def boolean(self) -> Literal:
        return self.model.new_bool_var("")

    def any_of(self, literals: Iterable[Literal]) -> Literal:
        """A literal that is true when one of ``literals`` is, which also forbids two of them."""
        if len(listed := list(literals)) == 1:
            return listed[0]
        result = self.boolean()
        self.model.add_exactly_one([*listed, ~result])
        return result

    def schedule(self, solution: Any) -> Schedule:
        """From a solver, or a solution callback, of the whole problem."""
        rooms, found = self.term.problem.rooms, {}
        for klass in self.term.own_classes:
            team = next(team for team, literal in self.of[klass].by.items() if solution.boolean_value(literal))
            time = next(time for time, literal in self.of[klass].at.items() if solution.boolean_value(literal))
            room = rooms[solution.value(self.room[klass])].name if klass in self.room else klass.fixed.room
            found[klass] = Placement(team, self.domains.times[time], room)
        return {section.key: found[self.term.class_of[section.key]] for section in self.term.problem.sections}

    def hint(self, placements: Iterable[Placement]) -> None:
        """Suggest the decided parts of a placement for each of the term's own classes."""
        rooms = {room.name: n for n, room in enumerate(self.term.problem.rooms)}
        for klass, start in zip(self.term.own_classes, placements, strict=True):
            once = {literal.index: (literal, value) for literal, value in self._values(self.of[klass], start)}
            for literal, value in once.values():
                self.model.add_hint(literal, value)
            if klass in self.room and start.room in rooms:
                self.model.add_hint(self.room[klass], rooms[start.room])

    def _values(self, variables: Variables, start: Placement) -> Iterator[tuple[Literal, bool]]:
        if start.professors:
            yield from ((literal, team == start.professors) for team, literal in variables.by.items())
        if start.meetings is not None:
            given = self.domains.times.index(start.meetings)
            yield from ((literal, time == given) for time, literal in variables.at.items())
            for team, at in variables.by_at.items() if start.professors else ():
                yield from ((literal, (team, time) == (start.professors, given)) for time, literal in at.items())

    def _add(self, klass: Class) -> None:
        required = self.domains.holds(need := scheduled(klass))
        if not required and self._short.isdisjoint(klass.fixed.professors or klass.course.professors):
            return
        teams = self._teams(klass, required)
        if self.term.needs_room(klass) and not self.domains.rooms(klass):
            teams = {}
        by_at = {}
        if self.timed:
            for team, times in teams.items():
                if self._whole or len(teams) == 1 or not self._busy.isdisjoint(team):
                    by_at[team] = {time: self.boolean() for time in bits(times)}
        by = {team: self.any_of(by_at[team].values()) if team in by_at else self.boolean() for team in teams}
        present = self.any_of(by.values())
        self.of[klass] = Variables(present, self._times(teams, by, by_at, present) if self.timed else {}, by, by_at)
        if required:
            self.assumed[need] = present
        for team in teams:
            for name in self._watched.intersection(team):
                self.taught[name].append((klass, team))

    def _teams(self, klass: Class, required: bool) -> dict[Team, int]:
        teams: dict[Team, int] = defaultdict(int)
        for team, times in self.domains.teams(klass).items():
            if required or not self._short.isdisjoint(team):
                teams[team if self._whole or not self._watched.isdisjoint(team) else ANYONE] |= times
        return teams

    def _times(
        self, teams: dict[Team, int], by: dict[Team, Literal], by_at: dict[Team, dict[int, Literal]], present: Literal
    ) -> dict[int, Literal]:
        every = union(teams.values())
        if len(by_at) == len(teams):
            return {time: self.any_of(at[time] for at in by_at.values() if time in at) for time in bits(every)}
        at = {time: self.boolean() for time in bits(every)}
        self.model.add_exactly_one([*at.values(), ~present])
        for team, times in teams.items():
            for time, literal in by_at.get(team, {}).items():
                self.model.add_implication(literal, at[time])
            if team not in by_at and times != every:
                self.model.add_bool_or([~by[team], *(at[time] for time in bits(times))])
        return at
