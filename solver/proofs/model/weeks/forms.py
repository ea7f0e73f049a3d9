"""Compact models of the measures that declare a form. The numbers in them still come from the tally."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from ortools.sat.python import cp_model

from solver.classes import Class
from solver.problem import Pin
from solver.proofs.model.logic import Case, Count, Literal, total
from solver.proofs.model.weeks.patterns import meetings_on
from solver.proofs.model.weeks.tallies import Visit
from solver.proofs.model.weeks.week import Member, Week
from solver.proofs.sets import bits
from solver.rules.primitives.weeks import Form, Sitting
from solver.times import DAYS, Meetings


class Booking(NamedTuple):
    """That the week has a class at a time, and the classes that could be the reason."""

    time: Meetings
    literal: Literal
    makers: dict[Class, Literal]
    loose: bool


def count_number(week: Week) -> Count:
    """Of days, classes, courses or rooms."""
    decisions, measure = week.decisions, week.rule.measure
    stretches: dict[int, dict[object, list[Case]]] = defaultdict(lambda: defaultdict(list))
    for member in week.members:
        for day, thing, case in _things(week, member):
            stretches[day if measure.daily else 0][thing].append(case)
    count: Count = []
    for things in stretches.values() if measure.daily else [stretches[0]]:
        most = len(things) if measure.form == Form.DAYS else min(len(things), week.most)
        week_of = [Sitting(n if measure.form == Form.DAYS else 0, n, n + 1, n, n, False, 0) for n in range(most)]
        table = [measure.tally(week_of[:n], week.rule.limit) if n or not measure.daily else 0 for n in range(most + 1)]
        if any(table):
            used = [_is_used(week, cases) for cases in things.values()]
            number = [decisions.boolean() for _ in table]
            decisions.model.add_exactly_one(number)
            decisions.model.add(cp_model.LinearExpr.sum(used) == total([(x, n) for n, x in enumerate(number)]))
            count += [(literal, times) for literal, times in zip(number, table, strict=True) if times]
    return count


def _things(week: Week, member: Member) -> Iterator[tuple[int, object, Case]]:
    """Each thing that a class could add on a day, and the case in which it does."""
    decisions, klass, form = week.decisions, member.klass, week.rule.measure.form
    if Pin.TIME in week.parts:
        for day in range(len(DAYS)):
            if literals := [each for time, each in member.at.items() if day in week.times[time].days]:
                yield day, day if form == Form.DAYS else klass, [decisions.one_of(literals)]
    elif form == Form.CLASSES:
        yield 0, klass, [member.present]
    elif Pin.ROOM in week.parts:
        for room in bits(decisions.domains.room_set(klass)):
            yield 0, room, [member.present, decisions.in_rooms(klass, 1 << room)]
    else:
        yield 0, klass.course.name, [member.present]


def _is_used(week: Week, cases: list[Case]) -> Literal:
    if week.rule.measure.grows:
        return week.decisions.implied_by(cases)
    return week.decisions.any_of(list(map(week.decisions.all_of, cases)))


def count_nights(week: Week) -> Count:
    bookings, count = _bookings(week), []
    for day in range(len(DAYS) - 1):
        before, after = ([each for each in bookings if n in each.time.days] for n in (day, day + 1))
        levels: dict[int, list[Case]] = defaultdict(list)
        for a, b in product(before, after):
            visits = Visit(meetings_on(a.time, day)), Visit(meetings_on(b.time, day + 1))
            for level in range(week.tallies.count(week.rule, *visits) if a is b or _can_join(a, b) else 0):
                levels[level].append([a.literal, b.literal])
        count += [(week.decisions.implied_by(cases), 1) for cases in levels.values()]
    return count


def count_pairs(week: Week) -> Count:
    decisions, rule, tally, bookings = week.decisions, week.rule, week.tallies.count, _bookings(week)
    alone = [tally(rule, Visit(each.time)) for each in bookings]
    count = [(each.literal, times) for each, times in zip(bookings, alone, strict=True) if times]
    rooms = [_room_of(week, each) for each in bookings] if Pin.ROOM in week.parts else []
    for (i, a), (j, b) in combinations(enumerate(bookings), 2):
        if _can_join(a, b):
            same, other = (tally(rule, Visit(a.time), Visit(b.time, room)) - alone[i] - alone[j] for room in (0, 1))
            if min(same, other):
                count.append((decisions.implied_by([[a.literal, b.literal]]), min(same, other)))
            if same != other:
                broken, kept = decisions.boolean(), rooms[i] == rooms[j] if same < other else rooms[i] != rooms[j]
                decisions.model.add(kept).only_enforce_if([a.literal, b.literal, ~broken])
                count.append((broken, abs(same - other)))
    return count


def _bookings(week: Week) -> list[Booking]:
    found: dict[tuple[int, Class | None], dict[Class, Literal]] = defaultdict(dict)
    for member in week.members:
        for time, literal in member.at.items():
            found[time, member.klass if member.klass in week.loose else None][member.klass] = literal
    one_of = week.decisions.one_of
    return [Booking(week.times[n], one_of(each.values()), each, bool(loose)) for (n, loose), each in found.items()]


def _can_join(a: Booking, b: Booking) -> bool:
    return len(a.makers | b.makers) > 1 and ((a.loose and b.loose) or not a.time.overlaps(b.time))


def _room_of(week: Week, booking: Booking) -> cp_model.IntVar:
    decisions = week.decisions
    if len(booking.makers) == 1:
        return decisions.room[next(iter(booking.makers))]
    room = decisions.model.new_int_var(0, len(decisions.term.problem.rooms) - 1, "")
    for klass, literal in booking.makers.items():
        decisions.model.add(room == decisions.room[klass]).only_enforce_if(literal)
    return room
