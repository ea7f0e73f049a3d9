"""The model's variables: a time, a team and a room for each class."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ortools.sat.python import cp_model

from solver.classes import Class
from solver.deadline import Deadline
from solver.problem import Pin, Placement, Schedule
from solver.proofs.charges import ANYONE, Team
from solver.proofs.domains import Domains
from solver.proofs.model.logic import Literal, Logic
from solver.proofs.needs import TIME_KINDS, Need, NeedKind, scheduled
from solver.proofs.packing import Packing
from solver.proofs.scope import required_classes
from solver.proofs.sets import bits, union
from solver.proofs.ties import looks_at, professor_of
from solver.rules.primitives import Pair, WeekCost
from solver.times import UNTIMED

Solution = cp_model.CpSolver | cp_model.CpSolverSolutionCallback


class Variables(NamedTuple):
    present: Literal
    at: dict[int, Literal]  # by index into ``Domains.times``
    by: dict[Team, Literal]
    by_at: dict[Team, dict[int, Literal]]  # only for teams whose times matter


class Decisions(Logic):
    """Without ``needs``, the whole problem, whose soft rules count if it is ``priced``.

    With them, a class that is not required is there only if it could help: to fill a load, or a gap in a week.
    ``assumed`` has a literal for each demand (a class to schedule, a load to reach); the caller makes them hold.
    Where a schedule is ``given``, only its rooms may change.
    """

    def __init__(
        self,
        domains: Domains,
        needs: set[Need] | None,
        deadline: Deadline,
        *,
        priced: bool = False,
        given: Schedule | None = None,
    ) -> None:
        super().__init__()
        self.domains = domains if needs is None else domains.keeping(needs)
        self.term, self.deadline, self.packing = domains.term, deadline, Packing(domains)
        self.priced, self.ties = priced, domains.ties.held(needs) + (domains.ties.soft if priced else [])
        self.assumed: dict[Need, Literal] = {}
        self.of: dict[Class, Variables] = {}
        self.room: dict[Class, cp_model.IntVar] = {}
        self.within: dict[tuple[Class, int], Literal] = {}
        self.taught: dict[str, list[tuple[Class, Team]]] = defaultdict(list)
        self.timed = needs is None or any(need.kind in TIME_KINDS for need in needs)
        self._whole, self._given = needs is None, given or {}
        self._watch(needs or set())
        self.professors = [name for name in self.term.problem.professor if needs is None or name in self._watched]
        for klass in self.term.classes if needs is None else self._in_part(needs):
            deadline.check()
            self._add(klass)

    def _watch(self, needs: set[Need]) -> None:
        """In a part, whose classes matter, whose times too, and who and what could be helped by one more class."""

        def named(*kinds: NeedKind) -> set[str]:
            return {need.name for need in needs if need.kind in kinds}

        weeks = [tie for tie in self.ties if isinstance(tie, WeekCost)]
        lacking = [week for week in weeks if not week.measure.grows]
        self._short = named(NeedKind.LEAST_LOAD) | set(map(professor_of, lacking))
        self._busy = named(NeedKind.ONE_AT_A_TIME) | {each.professor for each in weeks if Pin.TIME in looks_at(each)}
        self._watched = named(NeedKind.MOST_LOAD).union(self._short, self._busy, map(professor_of, weeks))
        self._fillers = {index for week in lacking if not week.professor for index in week.classes or ()}
        pairs = [tie for tie in self.ties if isinstance(tie, Pair) and tie.relation.part == Pin.PROFESSOR]
        self._compared = {index for pair in pairs for index in (pair.first, pair.second)}

    def _in_part(self, needs: set[Need]) -> list[Class]:
        helpers = (klass.index for name in self._short for klass in self.domains.ties.offered.get(name, ()))
        indexes = {*(klass.index for klass in required_classes(self.term, needs)), *helpers, *self._fillers}
        return [self.term.classes[index] for index in sorted(indexes)]

    def in_rooms(self, klass: Class, rooms: int) -> Literal:
        """Whether a class that has a room number, and is present, is in one of ``rooms``."""
        every = self.domains.room_set(klass)
        if (key := (klass, rooms := rooms & every)) not in self.within:
            self.within[key] = literal = self.boolean()
            self.keep_to(klass, rooms, literal)
            self.keep_to(klass, every & ~rooms, ~literal)
        return self.within[key]

    def keep_to(self, klass: Class, rooms: int, when: Literal) -> None:
        self.model.add_linear_expression_in_domain(self.room[klass], numbers_in(rooms)).only_enforce_if(when)

    def schedule(self, solution: Solution) -> Schedule:
        """Of the whole problem."""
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
        teams = self._teams(klass, required or klass.index in self._fillers)
        if self.term.needs_room(klass) and not self.domains.room_set(klass):
            teams = {}
        by_at = {}
        if self.timed:
            for team, times in teams.items():
                if self._whole or len(teams) == 1 or not self._busy.isdisjoint(team):
                    by_at[team] = {time: self.boolean() for time in bits(times)}
        by = {team: self.one_of(by_at[team].values()) if team in by_at else self.boolean() for team in teams}
        present = self.one_of(by.values())
        self.of[klass] = Variables(present, self._times(teams, by, by_at, present) if self.timed else {}, by, by_at)
        if required:
            self.assumed[need] = present
        for team in teams:
            for name in team:
                self.taught[name].append((klass, team))

    def _teams(self, klass: Class, wanted: bool) -> dict[Team, int]:
        """In a part, ``ANYONE`` stands for all the teams that its needs can't tell apart."""
        if not klass.outside and (given := self._given.get(klass.keys[0])):
            return {given.professors: self.domains.set_of([given.meetings or UNTIMED])}
        teams: dict[Team, int] = defaultdict(int)
        for team, times in self.domains.teams(klass).items():
            if wanted or not self._short.isdisjoint(team):
                teams[team if self._whole or self._stands_out(klass, team) else ANYONE] |= times
        return teams

    def _stands_out(self, klass: Class, team: Team) -> bool:
        if klass.index in self._compared or not self._watched.isdisjoint(team):
            return True
        return any(ban.professors for ban in self.domains.bans(klass, team)[1])

    def _times(
        self, teams: dict[Team, int], by: dict[Team, Literal], by_at: dict[Team, dict[int, Literal]], present: Literal
    ) -> dict[int, Literal]:
        every = union(teams.values())
        if len(by_at) == len(teams):
            return {time: self.one_of(at[time] for at in by_at.values() if time in at) for time in bits(every)}
        at = {time: self.boolean() for time in bits(every)}
        self.model.add_exactly_one([*at.values(), ~present])
        for team, times in teams.items():
            for time, literal in by_at.get(team, {}).items():
                self.model.add_implication(literal, at[time])
            if team not in by_at and times != every:
                self.model.add_bool_or([~by[team], *(at[time] for time in bits(times))])
        return at


def numbers_in(rooms: int) -> cp_model.Domain:
    return cp_model.Domain.from_values(list(bits(rooms)))
