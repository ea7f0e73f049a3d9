"""Rooms and rules for a generated term, made so that its own start stays valid."""

from __future__ import annotations

from dataclasses import replace
from decimal import Decimal
from random import Random
from typing import Any

from solver import UNTIMED, Meetings, Problem, Room, Rule, score
from solver.rules.kinds import KINDS, RuleKind, Takes, Topic, Value

SEATS, ENROLLMENT = 40, 30
MUST_SHARE = 0.1
MOST_TOTALS = 12  # rules on the timetable as a whole, of which a department has few
WEIGHTS = (1, 2, 3, 5, 8, 12)
HOURS = [
    Meetings.parse(text)
    for text in ("MTWRF 08:00-10:00", "MTWRF 11:00-14:00", "MTWRF 09:00-17:00", "MTWRF 13:00-22:00", "F 00:00-24:00")
]


def with_rooms(problem: Problem) -> Problem:
    """Each section takes the first free room, so that the busiest times have none to spare."""
    booked: dict[str, int] = {}  # a bit for each slot that a room is no longer free at
    times = list(dict.fromkeys(each.given.meetings or UNTIMED for each in problem.sections))
    clashes = {a: sum(1 << n for n, b in enumerate(times) if a.overlaps(b)) for a in times}
    sections = []
    for section in problem.sections:
        meetings = section.given.meetings or UNTIMED
        bit = 1 << times.index(meetings)
        room = next((name for name, busy in booked.items() if not busy & bit), f"Hall {101 + len(booked)}")
        booked[room] = booked.get(room, 0) | clashes[meetings]
        sections.append(replace(section, given=replace(section.given, room=room), enrollment=ENROLLMENT))
    rooms = (Room(name, SEATS, (("east", "west", "north", "south")[n % 4],)) for n, name in enumerate(booked))
    return replace(problem, sections=tuple(sections), rooms=tuple(rooms))


def with_rules(problem: Problem, count: int, seed: int = 0) -> Problem:
    """``count`` random rules of all kinds, each of which the start keeps. The term must have rooms."""
    maker, kept = _Maker(problem, Random(seed)), list[Rule]()
    kinds = [each for each in KINDS.values() if each.topic != Topic.TOTALS]
    tried = [maker.rule(each) for each in KINDS.values() if each.topic == Topic.TOTALS for _ in range(MOST_TOTALS // 3)]
    while len(kept) < count:
        tried += (maker.rule(maker.rng.choice(kinds)) for _ in range(count // 2 + 1))
        counts = score(replace(problem, rules=tuple(tried)), problem.given).rule_counts
        kept, tried = [*kept, *(rule for rule, broken in zip(tried, counts, strict=True) if not broken)], []
    return replace(problem, rules=tuple(kept[:count]))


class _Maker:
    def __init__(self, problem: Problem, rng: Random) -> None:
        self.rng, self._problem = rng, problem

    def rule(self, kind: RuleKind) -> Rule:
        """About one professor, one course, a few courses, or everything."""
        rng, problem, course = self.rng, self._problem, self.rng.choice(self._problem.courses)
        personal = kind.topic == Topic.WEEK or (kind.topic == Topic.CLASS and rng.random() < 0.5)
        classes = () if personal or kind.topic == Topic.TOTALS else (course.name,)
        if kind.topic == Topic.PAIRS:
            classes = tuple(each.name for each in rng.sample(problem.courses, rng.randint(2, 3)))
        return Rule(
            kind.key,
            (rng.choice(course.professors),) if personal or kind.professors == Takes.MUST else (),
            (course.name,) if kind.professors == Takes.MUST else classes,
            rng.choice(HOURS) if kind.when == Takes.MUST else UNTIMED,
            weight=None if rng.random() < MUST_SHARE else rng.choice(WEIGHTS),
            **self._value(kind.value),
        )

    def _value(self, value: Value) -> dict[str, Any]:
        rng, slots = self.rng, self._problem.slots
        if value == Value.SLOTS:
            return {"slots": tuple(each.meetings for each in rng.sample(slots, rng.randint(2, len(slots) // 2)))}
        if value == Value.ROOMS:
            return {"features": rng.choice(self._problem.rooms).features}
        if value in (Value.SHARE, Value.NUMBER_OR_SHARE):
            return {"share": Decimal(rng.randrange(20, 70, 5))}
        numbers = {Value.NUMBER: (2, 3, 4), Value.MINUTES: (30, 60, 120, 240, 720)}
        return {"number": rng.choice(numbers[value])} if value in numbers else {}
