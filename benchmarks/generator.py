"""Random terms with the statistics of the thesis's Appendix A, each built around a valid schedule."""

from __future__ import annotations

from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from random import Random
from typing import NamedTuple

import coursewright
from solver import Course, Level, Levels, Meetings, Placement, Problem, Professor, Section, Settings, Slot
from termfiles import read_term

LEAST_TOLERANCE = {"balanced": 0, "overload": 1, "underload": 2}  # at which the planted schedule is valid
TARGETS = [3] * 2 + [6] * 8 + [9] * 75 + [12] * 15  # of a hundred professors (Table 4.1)
CREDIT_SHARES = {2: 5, 3: 73, 4: 22}  # of draws; a week is drawn again until its credits add up
TEACHABLE_SHARE = (0.10, 0.19)  # of all sections, for one professor
MOST_INCOMPATIBLE = 10
THESIS_DEPARTMENT = Path(coursewright.__file__).parent / "demo" / "math-cs-department"  # for its 34 slots


class Planted(NamedTuple):
    professor: int
    slot: Slot


def generate_term(
    professors: int, balance: str = "balanced", *, qualified: int | None = None, seed: int = 0
) -> Problem:
    """``qualified`` is the mean number of professors who can teach a section; by default, about one in seven.

    Each course has one section. The term's own start is valid at the term's tolerance and ignores preferences.
    """
    rng, slots = Random(f"{professors}/{balance}/{seed}"), read_term(THESIS_DEPARTMENT).slots
    targets = [TARGETS[(100 * n + 50) // professors] for n in range(professors)]
    rng.shuffle(targets)
    loads = _loads(targets, balance, rng)
    planted = [Planted(who, slot) for who, load in enumerate(loads) for slot in _week(load, slots, rng)]
    rng.shuffle(planted)
    able, apart = _qualifications(planted, professors, qualified, rng), _incompatibilities(planted, rng)
    people, names = [f"P{n + 1:04}" for n in range(professors)], [f"C{n + 1:05}" for n in range(len(planted))]
    return Problem(
        tuple(Professor(name, Decimal(target), _levels(rng)) for name, target in zip(people, targets, strict=True)),
        tuple(
            Course(names[n], each.slot.credits, _levels(rng), _named(able[n], people), _named(apart[n], names))
            for n, each in enumerate(planted)
        ),
        slots,
        tuple(
            Section(names[n], "1", Placement((people[who],), slot.meetings)) for n, (who, slot) in enumerate(planted)
        ),
        settings=Settings(tolerance=Decimal(LEAST_TOLERANCE[balance])),
    )


def _loads(targets: list[int], balance: str, rng: Random) -> list[int]:
    """Appendix A's overloads are about 6, 24 and 54 credits, and its underloads half a credit a professor."""
    count = len(targets)
    if balance == "overload":
        step, credits = 1, max(1, round(count * min(0.0006 * count, 0.18)))
    else:
        step, credits = -1, count // 2 if balance == "underload" else 0
    room = [n for n in range(count) for used in range(LEAST_TOLERANCE[balance]) if targets[n] + step * (used + 1) >= 2]
    loads = targets[:]
    for n in rng.sample(room, credits):
        loads[n] += step
    return loads


def _week(load: int, slots: Sequence[Slot], rng: Random) -> list[Slot]:
    """Slots that don't overlap, and whose credits add up to ``load``."""
    while True:
        week: list[Slot] = []
        while sum(slot.credits for slot in week) < load:
            (credits,) = rng.choices(list(CREDIT_SHARES), list(CREDIT_SHARES.values()))
            week.append(rng.choice([slot for slot in slots if slot.credits == credits]))
        together = Meetings(meeting for slot in week for meeting in slot.meetings)
        apart = together.weekly_minutes == sum(slot.meetings.weekly_minutes for slot in week)
        if apart and sum(slot.credits for slot in week) == load:
            return week


def _qualifications(planted: list[Planted], professors: int, qualified: int | None, rng: Random) -> list[set[int]]:
    scale = 1 if qualified is None else qualified / professors / (sum(TEACHABLE_SHARE) / 2)
    able = [{each.professor} for each in planted]
    for professor in range(professors):
        others = round(len(planted) * (rng.uniform(*TEACHABLE_SHARE) * scale - 1 / professors))
        for section in rng.sample(range(len(planted)), min(max(others, 0), len(planted))):
            able[section].add(professor)
    return able


def _incompatibilities(planted: list[Planted], rng: Random) -> list[set[int]]:
    """Each course draws how many it wants. Wants are paired at random, unless the planted times overlap."""
    wants = [n for n in range(len(planted)) for _ in range(rng.randint(0, MOST_INCOMPATIBLE))]
    rng.shuffle(wants)
    apart: list[set[int]] = [set() for _ in planted]
    for a, b in zip(wants[::2], wants[1::2], strict=False):
        if not planted[a].slot.meetings.overlaps(planted[b].slot.meetings):
            apart[a].add(b)
            apart[b].add(a)
    return apart


def _levels(rng: Random) -> Levels:
    return Levels(*rng.sample([Level.HIGHEST, Level.NORMAL, Level.LEAST], 3))


def _named(numbers: set[int], names: list[str]) -> tuple[str, ...]:
    return tuple(names[n] for n in sorted(numbers))
