"""Seeded random campuses, and the fewest changes that settle one, by brute force and without ``solver.campus``."""

import random
from dataclasses import replace
from decimal import Decimal
from itertools import product
from math import prod

from solver import Commitment, Pin, Room, Rule, score
from solver.campus import Campus, Department
from tests.builders import course, problem, professor, section
from tests.solver.tiny_terms import PARTS_OF_TERM, valid_schedules

TIMES = ["MW 09:00-10:15", "MW 10:00-11:15", "MW 11:30-12:45", "TR 09:00-10:15", "M 09:00-12:00"]
MOST_WAYS = 1000
RULES = [
    Rule("max_days", ("*",), number=2),
    Rule("same_room"),
    Rule("no_overlap"),
    Rule("max_at_once", number=1),
    Rule("same_days", weight=4),
    Rule("min_fill", share=Decimal(50), weight=3),
]


def tiny_campus(seed):
    """Each department's schedule is valid by itself, but not beside the others. Most campuses can be settled."""
    rng = random.Random(seed)
    while True:
        sizes = rng.choice([(2, 2), (2, 1, 1), (2, 1), (2, 2, 1)])
        rooms = [Room(f"R{n}", rng.choice([20, 40, 40])) for n in range(rng.choice([1, 2, 2, 3]))]
        departments = [_department(rng, name, size, rooms) for name, size in zip("ABC", sizes, strict=False)]
        if all(departments) and prod(len(_ways(each, True)) for each in departments) <= MOST_WAYS:
            campus = Campus(tuple(departments))
            settled = is_valid(campus, {each.name: each.schedule for each in departments})
            if not settled and (seed % 10 == 0 or fewest_changes(campus, True)):
                return campus


def _department(rng, name, size, rooms):
    people, times = [f"{name}1", "Shared"], rng.sample(TIMES, rng.randint(2, 3))
    courses, sections = [], []
    for n in range(size):
        links = {rng.choice(["incompatible", "take_together"]): ("A 0",)} if rng.random() < 0.3 else {}
        able = rng.sample(people, rng.randint(1, 2))
        courses.append(course(f"{name} {n}", " ".join(able), likes=rng.choice(["---", "lh-"]), **links))
        given = able[0], rng.choice(times)
        pins = " ".join(pin for pin in Pin if rng.random() < 0.12)
        more = {"enrollment": rng.choice([10, 30]), "dates": rng.choice([None, None, None, *PARTS_OF_TERM[:2]])}
        sections.append(section(f"{name} {n}", *given, room=rng.choice(rooms).name, pinned=pins, **more))
    made = problem([professor(each, 6, adjunct=True) for each in people], courses, sections, times, rooms=rooms)
    made = replace(made, rules=tuple(rng.sample(RULES, rng.randint(0, 2))))
    valid = [schedule for _, schedule in valid_schedules(made)]
    return valid and Department(name, made, rng.choice(valid), split_loads=frozenset(people))


def is_valid(campus, schedules):
    """With every class of the others as a commitment, and no pin excusing a clash with one."""
    for ours in campus.departments:
        others = tuple(
            Commitment((key,), placement, Decimal(0), dates=each.problem.section[key].dates)
            for each in campus.departments
            if each is not ours
            for key, placement in schedules[each.name].items()
        )
        found = score(replace(ours.problem, commitments=others), schedules[ours.name])
        between = [each for each in found.exceptions if each.rule in ("H1", "H2", "room_clash", "take_together")]
        if not found.valid or any(key not in ours.problem.section for each in between for key in each.sections):
            return False
    return True


def count_changes(before, after):
    """Of professors, times and rooms."""
    pairs = [(placement, after[key]) for key, placement in before.items()]
    return [sum(getattr(a, part) != getattr(b, part) for a, b in pairs) for part in ("professors", "meetings", "room")]


def total_changes(campus, schedules):
    each = (count_changes(department.schedule, schedules[department.name]) for department in campus.departments)
    return tuple(map(sum, zip(*each, strict=True)))


def fewest_changes(campus, change_professors):
    """None if nothing settles it."""
    names = [each.name for each in campus.departments]
    ways = product(*(_ways(each, change_professors) for each in campus.departments))
    every = [dict(zip(names, way, strict=True)) for way in ways]
    every.sort(key=lambda schedules: total_changes(campus, schedules))
    return next((total_changes(campus, each) for each in every if is_valid(campus, each)), None)


def _ways(department, change_professors):
    valid = (schedule for _, schedule in valid_schedules(department.problem))
    return [each for each in valid if change_professors or not count_changes(department.schedule, each)[0]]
