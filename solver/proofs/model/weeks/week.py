"""The classes that could be in a week, and the literals that put them there."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from solver.classes import Class
from solver.problem import Pin
from solver.proofs.domains import NO_TIME, Domains, time_fixed, wholly_pinned
from solver.proofs.model.decisions import Decisions
from solver.proofs.model.logic import Literal
from solver.proofs.model.weeks.tallies import Tallies
from solver.proofs.needs import Need, NeedKind
from solver.proofs.scope import separations
from solver.rules.primitives import WeekCost
from solver.rules.timetable import Placed
from solver.times import UNTIMED


@dataclass(frozen=True, eq=False)
class Member:
    klass: Class
    present: Literal  # in this week
    at: dict[int, Literal]


class Week:
    """On one date. Only two members that are both ``loose`` can overlap, and there are at most ``most``."""

    def __init__(self, decisions: Decisions, rule: WeekCost, members: Sequence[Member], tallies: Tallies) -> None:
        self.decisions, self.rule, self.members, self.tallies = decisions, rule, members, tallies
        self.times, self.parts = decisions.domains.times, rule.measure.parts
        domains, name, classes = decisions.domains, rule.professor, [each.klass for each in members]
        self.most = len(members)
        if name and domains.holds(Need(NeedKind.MOST_LOAD, name)):
            limits, loads = decisions.term.load_limits[name], sorted(klass.load_of(name) for klass in classes)
            self.most = bisect_right(list(accumulate(loads)), max(limits.most, limits.excused or 0))
        if name:
            busy = domains.holds(Need(NeedKind.ONE_AT_A_TIME, name))
            self.loose = {klass for klass in classes if not busy or wholly_pinned(klass)}
        else:
            self.loose = {a for a in classes if not all(a is b or _are_apart(domains, a, b) for b in classes)}


def _are_apart(domains: Domains, a: Class, b: Class) -> bool:
    return not (time_fixed(a) and time_fixed(b)) and any(map(domains.holds, separations(domains, a, b)))


def members_of(decisions: Decisions, rule: WeekCost) -> tuple[list[Member], list[Member]]:
    """All that the rule lists, and those of them that its measure sees."""
    of, domains, parts = decisions.of, decisions.domains, rule.measure.parts
    if rule.professor:
        taught = [(klass, team) for klass, team in decisions.taught[rule.professor] if rule.takes_in(klass.index)]
        listed = [Member(klass, of[klass].by[team], of[klass].by_at.get(team, {})) for klass, team in taught]
    else:
        listed = [Member(klass, of[klass].present, of[klass].at) for klass in domains.ties.classes(rule) if klass in of]
    timed = [each for each in listed if not parts or domains.offered(each.klass) != NO_TIME]
    return listed, [each for each in timed if Pin.ROOM not in parts or each.klass in decisions.room]


def pinned_in(domains: Domains, rule: WeekCost) -> list[Placed]:
    """The classes that the user's word puts in the week. A time that the measure doesn't see may be any."""
    found = []
    for klass in domains.ties.classes(rule):
        fixed, time = klass.fixed, next(iter(domains.listed(domains.offered(klass))), UNTIMED)
        found.append(
            Placed(klass, fixed.professors, time, fixed.room if fixed.room in domains.room_bit else None, None)
        )
    return list(filter(rule.is_pinned, rule.seen(found)))
