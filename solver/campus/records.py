"""A campus to reconcile, frozen."""

from __future__ import annotations

from dataclasses import dataclass, field

from solver.problem import Pin, Problem, Rule, Schedule, SectionKey
from solver.rules.catalog import Violation


@dataclass(frozen=True)
class Department:
    """Its problem's commitments are left out: the other departments take their place.

    A stated must that its schedule breaks is mended unless it is ``accepted``. What it breaks by itself of the rules
    that every term has is its own affair.
    """

    name: str
    problem: Problem
    schedule: Schedule
    fixed: bool = False  # none of its classes may change, and its own rules and links ask nothing
    pins: tuple[tuple[SectionKey, frozenset[Pin]], ...] = ()  # held still, though they excuse nothing
    accepted: tuple[Violation, ...] = ()
    people: dict[str, str] = field(default_factory=dict)  # the campus's name for a professor, where it differs
    rooms: dict[str, str] = field(default_factory=dict)  # the same for a room
    split_loads: frozenset[str] = frozenset()  # professors whose target is this department's share alone


@dataclass(frozen=True)
class Campus:
    departments: tuple[Department, ...]
    owners: dict[str, str] = field(default_factory=dict)  # of a room, by the campus's name for it: a department's name
    rules: tuple[Rule, ...] = ()  # over all departments' classes at once, in the campus's names
