"""The costs and bans on one class's placement, with their tests turned into sets of times and rooms."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from solver.classes import Class
from solver.proofs.needs import Need, NeedKind
from solver.proofs.sets import ALL, where
from solver.rules.primitives import PlacementCost
from solver.rules.rulebook import Rulebook
from solver.term import Term
from solver.times import Meetings

Team = tuple[str, ...]  # who teaches a class: usually one professor, or Staff
Costs = tuple[PlacementCost, ...]
ANYONE: Team = ()  # a team that no rule names


class Charges:
    def __init__(self, term: Term, times: Sequence[Meetings]) -> None:
        self._rulebook, self._every_time, self._every_room = Rulebook.of(term), times, term.problem.rooms
        self._general: dict[tuple[object, ...], Costs] = {}
        self._times: dict[object, int] = {}
        self._rooms: dict[object, int] = {}

    def on(self, klass: Class, team: Team, *, hard: bool) -> Costs:
        """The bans that pins don't excuse, or else the costs above 0, while ``team`` teaches the class."""
        if klass.outside:
            return ()
        fixed = klass.fixed
        key = (team, hard, not fixed.professors, fixed.meetings is None, not fixed.room)
        if (general := self._general.get(key)) is None:
            general = self._general[key] = _in_force(self._rulebook.costs_on_all(team), klass, hard)
        if named := self._rulebook.costs_naming(klass):
            named = [each for each in named if each.source.hard == hard and each.applies_to(team)]
        return general + _in_force(named, klass, hard) if named else general

    def times(self, cost: PlacementCost) -> int:
        """Those at which it can be broken."""
        if not (cost.times or cost.rooms):
            return ALL
        if (test := cost.times) not in self._times:
            self._times[test] = where(time and (not test or test(time)) for time in self._every_time)
        return self._times[test]

    def rooms(self, cost: PlacementCost, klass: Class) -> int:
        """Those in which the class would break it."""
        if (key := (cost.rooms, cost.by_size and klass.enrollment)) not in self._rooms:
            self._rooms[key] = where(not cost.rooms or cost.rooms(klass.enrollment, each) for each in self._every_room)
        return self._rooms[key]


def need_of(ban: PlacementCost) -> Need:
    if ban.source.row is not None:
        return Need(NeedKind.CLASS_RULE, row=ban.source.row)
    return Need(NeedKind.PROFESSOR_HOURS, min(ban.professors)) if ban.professors else Need(NeedKind.BLOCKED, ban.label)


def _in_force(costs: Iterable[PlacementCost], klass: Class, hard: bool) -> Costs:
    if hard:
        return tuple(each for each in costs if each.source.hard and not each.is_excused(klass))
    return tuple(each for each in costs if not each.source.hard and each.source.weight)
