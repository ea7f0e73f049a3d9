"""Which classes, and which of their moves, could mend a broken rule."""

from __future__ import annotations

from solver.campus.members import Member, Spot
from solver.campus.state import Rules, State
from solver.problem import Pin
from solver.rules.primitives import Cap, WeekCost


def culprits(state: State, rules: Rules) -> list[Member]:
    """Those that it names. Where something is lacking, any that it could take in."""
    view, check, broken = rules.tallies.view, rules.check, state.counts[rules].broken
    found = [member for each in broken for member in view.named_in(each)]
    lacking = isinstance(check.subject, WeekCost) and not check.subject.measure.grows
    if lacking or not found or any(each.rule == "H3" for each in broken):
        found += [view.members[index] for index in sorted(check.classes)]
        if name := check.professor and (view.party.person(check.professor) if view.party else check.professor):
            found += [m for m in view.members if any(name in map(m.party.person, team) for team in m.teams)]
    return [member for member in dict.fromkeys(found) if member.free]


def could_help(state: State, rules: Rules, now: Spot, spot: Spot) -> bool:
    parts, cap, times = rules.check.parts, rules.check.subject, state.ledger.times
    if isinstance(cap, Cap) and cap.times:
        return cap.times(times[now.time][0]) != cap.times(times[spot.time][0]) == cap.at_least
    return (Pin.TIME in parts and spot.time != now.time) or (Pin.PROFESSOR in parts and spot.team != now.team)
