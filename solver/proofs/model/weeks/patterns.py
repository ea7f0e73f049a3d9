"""Any measure, from what it counts for each pattern of classes that a day, a span of hours or the week could have."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from ortools.sat.python import cp_model

from solver.problem import Pin
from solver.proofs.model.logic import Count, Literal
from solver.proofs.model.sharing import Crowd, size_of
from solver.proofs.model.weeks.tallies import Visit
from solver.proofs.model.weeks.week import Member, Week
from solver.proofs.sets import bits
from solver.rules.primitives import WeekCost
from solver.times import DAYS, Meeting, Meetings

_SOME_TIME = Meetings([Meeting(0, 0, 1)])  # for a measure that sees none


def count_patterns(week: Week) -> Count:
    return [(literal, 1) for rule, views in _stretches(week) for literal in _levels(week, rule, views)]


def _stretches(week: Week) -> Iterator[tuple[WeekCost, dict[int, Meetings]]]:
    """Each part of the week that is counted by itself: the rule for it, and what it sees of each time."""
    rule, times = week.rule, {time: week.times[time] for member in week.members for time in member.at}

    def on(day: int, span: Meetings | None = None) -> dict[int, Meetings]:
        return {
            n: meetings_on(time, day) for n, time in times.items() if day in time.days and time.overlaps(span or time)
        }

    if Pin.TIME in week.parts and rule.hours:
        yield from ((replace(rule, hours=Meetings([span])), on(span.day, Meetings([span]))) for span in rule.hours)
    elif Pin.TIME in week.parts and rule.measure.daily:
        yield from ((rule, on(day)) for day in range(len(DAYS)))
    else:
        yield rule, times


@lru_cache(maxsize=4096)
def meetings_on(time: Meetings, day: int) -> Meetings:
    return Meetings(each for each in time if each.day == day)


def _levels(week: Week, rule: WeekCost, views: dict[int, Meetings]) -> list[Literal]:
    """A literal for each count from 1. Patterns that were too many to list count only what they surely do."""
    decisions, makers = week.decisions, defaultdict[Visit, Crowd](lambda: defaultdict(list))
    for member in week.members:
        for visit, literal in _visits(week, member, views):
            makers[visit][member.klass].append(literal)
    copies = {visit: min(len(makers[visit]), week.most) if visit.loose else 1 for visit in sorted(makers)}
    visits = tuple(visit._replace(copy=n) for visit, count in copies.items() for n in range(count))
    most = min(week.most, len({klass for crowd in makers.values() for klass in crowd}))
    levels, size = week.tallies.levels(rule, visits, most)
    decisions.exact &= size == most
    if not levels:
        return []
    there = [literal for visit, count in copies.items() for literal in _copies(week, makers[visit], count)]
    listed = []
    if size < most and not rule.measure.grows:
        listed = [decisions.boolean()]
        decisions.model.add(cp_model.LinearExpr.sum(there) > size).only_enforce_if(~listed[0])
    return [
        decisions.implied_by([[*listed, *(there[n] for n in some), *(~there[n] for n in none)] for some, none in cubes])
        for cubes in levels
    ]


def _visits(week: Week, member: Member, views: dict[int, Meetings]) -> Iterator[tuple[Visit, Literal]]:
    decisions, klass = week.decisions, member.klass
    if Pin.TIME in week.parts:
        loose = klass in week.loose
        timed = [(Visit(views[time], loose=loose), each) for time, each in member.at.items() if time in views]
    else:
        timed = [(Visit(_SOME_TIME, course="" if week.parts else klass.course.name), member.present)]
    for visit, literal in timed:
        if Pin.ROOM in week.parts:
            for room in bits(decisions.domains.room_set(klass)):
                yield visit._replace(room=room), decisions.all_of((literal, decisions.in_rooms(klass, 1 << room)))
        else:
            yield visit, literal


def _copies(week: Week, makers: Crowd, count: int) -> list[Literal]:
    """Whether at least one class makes a visit, at least two do, and so on."""
    decisions = week.decisions
    if count == 1:
        return [decisions.one_of(literal for each in makers.values() for literal in each)]
    found = [decisions.boolean() for _ in range(count)]
    decisions.model.add(size_of(makers) == cp_model.LinearExpr.sum(found))
    for fewer, more in pairwise(found):
        decisions.model.add_implication(more, fewer)
    return found
