"""Pins that are kept beside a problem. They hold parts of a schedule still, and unlike its own they excuse nothing."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from solver.classes import Class
from solver.problem import STAFF, Pin, Placement, Problem, Schedule, Section, SectionKey
from solver.term import Term
from solver.times import Meetings

Pins = Mapping[SectionKey, frozenset[Pin]]
FIELDS = {Pin.PROFESSOR: "professors", Pin.TIME: "meetings", Pin.ROOM: "room"}


def part_of(placement: Placement, part: Pin) -> tuple[str, ...] | Meetings | str | None:
    """None where it is undecided."""
    if part == Pin.TIME:
        return placement.meetings
    return (placement.room if part == Pin.ROOM else placement.professors) or None


def with_parts(placement: Placement, source: Placement, parts: frozenset[Pin]) -> Placement:
    return replace(placement, **{FIELDS[part]: getattr(source, FIELDS[part]) for part in parts})


def changed_parts(before: Placement, after: Placement) -> frozenset[Pin]:
    return frozenset(part for part in Pin if part_of(before, part) != part_of(after, part))


def fixed_parts(klass: Class) -> frozenset[Pin]:
    """What the problem itself settles: its pins, a team, or having no meeting time."""
    return changed_parts(Placement(), klass.fixed)


def pins_of(klass: Class, pins: Pins) -> frozenset[Pin]:
    return frozenset(part for key in klass.keys for part in pins.get(key, ()))


def pinnable_parts(term: Term, klass: Class, placement: Placement) -> frozenset[Pin]:
    """The parts that are the schedule's to choose, and that it has chosen."""
    names, problem = placement.professors, term.problem
    chosen = {
        Pin.PROFESSOR: len(names) == 1 and (names[0] in problem.professor or names[0] == STAFF),
        Pin.TIME: bool(placement.meetings),
        Pin.ROOM: term.needs_room(klass) and placement.room in problem.room,
    }
    return frozenset(part for part in Pin if chosen[part]) - fixed_parts(klass)


def pin_problem(problem: Problem, schedule: Schedule, pins: Pins) -> Problem:
    """The problem with the pins as its own, for a search that must leave them alone."""
    term = Term.of(problem)

    def pin(section: Section) -> Section:
        klass = term.class_of[section.key]
        if not (wanted := pins_of(klass, pins)):
            return section
        placement = schedule.get(klass.keys[0], Placement())
        parts = wanted & pinnable_parts(term, klass, placement)
        return replace(section, given=with_parts(section.given, placement, parts), pinned=section.pinned | parts)

    return replace(problem, sections=tuple(map(pin, problem.sections)))
