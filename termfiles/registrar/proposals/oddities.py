"""Pins just what breaks a hard rule in a term's own schedule, which makes each break a listed exception."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

from solver import STAFF, Pin, Placement, Problem, Schedule, SectionKey, score
from solver.rules.catalog import Violation
from solver.term import Term

# What must be pinned for a break of each rule to be the user's word.
_PINS = {
    **{rule: {Pin.TIME} for rule in ("H1", "H5", "blocked_time", "take_together", "too_many_at_once")},
    **{rule: {Pin.PROFESSOR, Pin.TIME} for rule in ("H2", "unavailable", "unavailable_time")},
    **{rule: {Pin.ROOM} for rule in ("room_too_small", "room_lacks_features")},
    "H4": {Pin.PROFESSOR},
    "room_clash": {Pin.TIME, Pin.ROOM},
}


def own_schedule(problem: Problem) -> Schedule:
    """The start, with Staff where nobody is named and Staff is allowed."""
    nobody = (STAFF,) if problem.settings.allow_staff else ()
    return {key: replace(given, professors=given.professors or nobody) for key, given in problem.given.items()}


def pin_oddities(problem: Problem) -> tuple[Problem, list[Violation]]:
    """For any problem with no faults. Also gives the oddities. A load that is off its target can't be pinned."""
    scored, class_of = score(problem, own_schedule(problem)), Term.of(problem).class_of
    oddities = [each for each in (*scored.violations, *scored.exceptions) if each.rule in _PINS]
    pins: dict[SectionKey, set[Pin]] = defaultdict(set)
    for oddity in oddities:
        for klass in (class_of[key] for key in oddity.sections if key in class_of):
            for key in klass.keys:
                pins[key] |= _PINS[oddity.rule] - (set() if oddity.professor else {Pin.PROFESSOR})
    sections = (
        replace(each, pinned=each.pinned | (pins[each.key] & decided_parts(each.given))) if each.key in pins else each
        for each in problem.sections
    )
    return replace(problem, sections=tuple(sections)), oddities


def decided_parts(given: Placement) -> set[Pin]:
    parts = {Pin.PROFESSOR: given.professors, Pin.TIME: given.meetings is not None, Pin.ROOM: given.room}
    return {pin for pin, decided in parts.items() if decided}
