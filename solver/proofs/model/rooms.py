"""Rooms: each class has a room's number, and classes that meet at one moment have different numbers.

Where rules tell a class's rooms apart, it also has a literal for each time and each group of alike rooms.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from solver.classes import Class
from solver.problem import Pin
from solver.proofs.charges import Costs, Team
from solver.proofs.domains import time_fixed
from solver.proofs.model.decisions import Decisions, numbers_in
from solver.proofs.model.logic import Literal
from solver.proofs.model.sharing import Crowd, crowds, limit_crowd
from solver.proofs.needs import Need, NeedKind
from solver.proofs.sets import bits, split, union, where
from solver.proofs.ties import looks_at
from solver.rules.primitives import PlacementCost

MOST_POOLS = 12  # of several rooms, whose places are counted
MOST_RULED_POOLS = 40
MOST_ROOM_LITERALS = 60_000  # within which every room is a group of its own

Stays = dict[int, dict[int, Literal]]  # by time, and then by group of rooms


def add_rooms(decisions: Decisions, *, numbered: bool = True) -> None:
    """Unless they are ``numbered``, the rooms are only counted at each moment, which is enough for a bound."""
    domains = decisions.domains
    limited = where(domains.holds(Need(NeedKind.ROOM, room.name)) for room in domains.problem.rooms)
    tied = {k for tie in decisions.ties if Pin.ROOM in looks_at(tie) for k in domains.ties.classes(tie)}
    rules = {klass: _rules_on(decisions, klass) for klass in decisions.of if domains.room_set(klass)}
    housed = [klass for klass in rules if klass in tied or not _has_refuge(decisions, klass, rules[klass], limited)]
    ruled = bool(tied) or any(rules.values())
    literals = sum(domains.room_set(klass).bit_count() * len(decisions.of[klass].at) for klass in housed)
    singly = ruled and numbered and decisions.priced and literals <= MOST_ROOM_LITERALS
    stays = {klass: _house(decisions, klass, rules[klass], limited, singly) for klass in housed}
    pools = None if singly else MOST_RULED_POOLS if ruled else MOST_POOLS
    decisions.exact &= numbered
    for crowd in crowds(decisions, stays):
        decisions.deadline.check()
        by_group = _by_group(crowd)
        if numbered and not singly:
            _keep_apart(decisions, _inside(by_group, limited))
        wanted = Counter({group: len(classes) for group, classes in by_group.items() if group & limited})
        for pool in {limited, *(group for group, _ in wanted.most_common(pools))}:
            _count_places(decisions, _inside(by_group, pool), pool.bit_count())


def _count_places(decisions: Decisions, crowd: Crowd, places: int) -> None:
    """Implied where the classes' numbers are kept apart, but it lets the solver count."""
    counted = {klass: each for klass, each in crowd.items() if places == 1 or not _settled(klass)}
    limit_crowd(decisions, counted, places, _settled)


def _rules_on(decisions: Decisions, klass: Class) -> dict[PlacementCost, list[Team]]:
    """Each ban or cost that looks at the class's room, with the teams for which it does."""
    domains, found = decisions.domains, defaultdict(list)
    for team in decisions.of[klass].by:
        soft = domains.charges.on(klass, team, hard=False) if decisions.priced else ()
        for cost in domains.bans(klass, team)[1] + soft:
            if cost.rooms:
                found[cost].append(team)
    return found


def _has_refuge(decisions: Decisions, klass: Class, rules: Iterable[PlacementCost], limited: int) -> bool:
    """Whether it can always go to a room on which the model puts no need, and so can be left out."""
    domains = decisions.domains
    return bool(domains.room_set(klass) & ~limited & ~union(domains.charges.rooms(cost, klass) for cost in rules))


def _house(
    decisions: Decisions, klass: Class, rules: Mapping[PlacementCost, list[Team]], limited: int, singly: bool
) -> Stays:
    variables, charges, rooms = decisions.of[klass], decisions.domains.charges, decisions.domains.room_set(klass)
    decisions.deadline.check()
    decisions.room[klass] = decisions.model.new_int_var_from_domain(numbers_in(rooms), "")
    shared = tuple(cost for cost, teams in rules.items() if len(teams) == len(variables.by))
    cuts = [limited, *(charges.rooms(cost, klass) for cost in shared if not cost.source.hard)]
    groups = [1 << room for room in bits(rooms)] if singly else split(rooms, cuts)
    stays = {time: _stays(decisions, klass, time, groups, shared) for time in variables.at}
    for group in groups if len(groups) > 1 else ():
        decisions.within[klass, group] = decisions.one_of(
            x for each in stays.values() for part, x in each.items() if part & group
        )
        decisions.keep_to(klass, group, decisions.within[klass, group])
    for cost, teams in rules.items():
        if cost not in shared and charges.rooms(cost, klass) & rooms:
            then = decisions.one_of(each for time, each in variables.at.items() if charges.times(cost) >> time & 1)
            who = decisions.one_of(variables.by[team] for team in teams)
            case = who, then, decisions.in_rooms(klass, charges.rooms(cost, klass))
            decisions.charge(cost.source, [(decisions.implied_by([case]), 1)])
    return stays


def _stays(decisions: Decisions, klass: Class, time: int, groups: list[int], rules: Costs) -> dict[int, Literal]:
    charges, at = decisions.domains.charges, decisions.of[klass].at[time]
    due = [(cost.source, charges.rooms(cost, klass)) for cost in rules if charges.times(cost) >> time & 1]
    closed = union(rooms for source, rooms in due if source.hard)
    left = [group & ~closed for group in groups if group & ~closed]
    found = {group: at if len(left) == 1 else decisions.boolean() for group in left}
    if len(left) != 1:
        decisions.model.add_exactly_one([*found.values(), ~at])
    for group, literal in found.items():
        if group not in groups:
            decisions.keep_to(klass, group, literal)
    for source, rooms in due:
        if not source.hard:
            decisions.charge(source, [(literal, 1) for group, literal in found.items() if group & rooms])
    return found


def _by_group(crowd: Mapping[Class, list[dict[int, Literal]]]) -> dict[int, Crowd]:
    found: dict[int, Crowd] = defaultdict(lambda: defaultdict(list))
    for klass, stays in crowd.items():
        for each in stays:
            for group, literal in each.items():
                found[group][klass].append(literal)
    return found


def _inside(by_group: Mapping[int, Crowd], pool: int) -> Crowd:
    found: Crowd = defaultdict(list)
    for group, crowd in by_group.items():
        for klass, literals in crowd.items() if not group & ~pool else ():
            found[klass] += literals
    return found


def _keep_apart(decisions: Decisions, crowd: Crowd) -> None:
    model, uses = decisions.model, []
    taken: dict[int, list[Literal]] = defaultdict(list)
    for klass, literals in crowd.items():
        if _settled(klass):
            taken[decisions.domains.room_set(klass).bit_length() - 1] += literals
        else:
            meets = decisions.one_of(literals)
            uses.append(model.new_optional_fixed_size_interval_var(decisions.room[klass], 1, meets, ""))
    for room, literals in taken.items():
        uses.append(model.new_optional_fixed_size_interval_var(room, 1, decisions.any_of(literals), ""))
    model.add_no_overlap(uses)


def _settled(klass: Class) -> bool:
    """Two classes whose times and rooms are all pinned may share a room."""
    return time_fixed(klass) and bool(klass.fixed.room)
