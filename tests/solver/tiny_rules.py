"""Seeded random rules for a tiny term. They follow each kind's declaration, so a new kind is tried at once."""

import random
from dataclasses import replace
from decimal import Decimal

from solver import EVERYONE, NO_ROOM, STAFF, Meetings, Rule
from solver.faults import find_faults
from solver.rules.kinds import KINDS, Takes, Topic, Value
from tests.solver.tiny_terms import tiny_term

HOURS = [
    Meetings.parse(text)
    for text in (
        *("MTWRF 10:00-12:15", "MW 11:00-14:00", "F 00:00-24:00", "TR 00:00-24:00", "MTWRF 08:00-11:00"),
        *("MWF 09:00-11:00; MWF 11:00-13:30", "MTWR 12:00-22:00", "W 10:30-12:30; T 09:00-12:00"),
    )
]
MINUTES = [0, 10, 15, 16, 50, 60, 80, 115, 120, 180, 400, 900, 1300]


def ruled_term(seed, size=4, kinds=tuple(KINDS), rules=None):
    """``tiny_term`` with ``rules`` rules (by default about one a section) of ``kinds``, and some room ``none``.

    It has rooms whenever all of ``kinds`` are about rooms.
    """
    rng = random.Random(f"rules {seed}/{size}")
    while not (problem := tiny_term(rng.random(), size)).rooms and all(map(_needs_rooms, kinds)):
        pass
    usable = [key for key in kinds if problem.rooms or not _needs_rooms(key)]
    musts = rng.choice([0, 0.5]) * min(1, 4 / size)
    stated = tuple(_rule(rng, problem, KINDS[rng.choice(usable)], musts) for _ in range(rules or rng.randint(1, size)))
    roomless = tuple(
        replace(each, given=replace(each.given, room=NO_ROOM)) if problem.rooms and rng.random() < 0.1 else each
        for each in problem.sections
    )
    ruled = replace(problem, rules=stated, sections=roomless)
    return replace(problem, rules=stated) if find_faults(ruled) else ruled


def _needs_rooms(key):
    return KINDS[key].is_about_rooms


def _rule(rng, problem, kind, musts):
    def some(items, most):
        return tuple(rng.sample(list(items), rng.randint(1, min(most, len(items)))))

    def fills(takes):
        return takes == Takes.MUST or (takes == Takes.MAY and rng.random() < 0.6)

    people = [*problem.professor, EVERYONE, *([STAFF] if kind.topic == Topic.CLASS else [])]
    items = [*problem.course, *map(str, problem.section), "C*", "C1*", "E*"]
    classes = tuple(rng.sample(items, rng.randint(2, 4))) if fills(kind.classes) else ()
    return Rule(
        kind.key,
        some(people, 2) if fills(kind.professors) else (),
        classes,
        rng.choice(HOURS) if fills(kind.when) else Meetings(),
        weight=None if rng.random() < musts else rng.choice([0, 1, 2, 3, 7, 12, 25]),
        **_value(rng, problem, kind.value, some),
    )


def _value(rng, problem, value, some):
    if value == Value.SHARE or (value == Value.NUMBER_OR_SHARE and rng.random() < 0.5):
        return {"share": Decimal(rng.choice(["25", "33.3", "50", "75"]))}
    if value == Value.SLOTS:
        return {"slots": some([slot.meetings for slot in problem.slots], 3)}
    if value == Value.ROOMS:
        labs = any(room.features for room in problem.rooms) and rng.random() < 0.3
        return {"features": ("lab",)} if labs else {"rooms": some(problem.room, 2)}
    if value == Value.NONE:
        return {}
    return {"number": rng.choice(MINUTES if value == Value.MINUTES else [0, 1, 1, 2, 2, 3, 4])}
