"""Pins just what breaks a hard rule in a term's own schedule, which makes each break a listed exception."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

from solver import STAFF, Pin, Problem, Schedule, SectionKey, score
from solver.rules.catalog import Violation
from solver.rules.wording import describe
from solver.term import Term

_PINS = {
    "H2": {Pin.PROFESSOR, Pin.TIME},
    "H5": {Pin.TIME},
    "room_clash": {Pin.TIME, Pin.ROOM},
    "room_too_small": {Pin.ROOM},
    "room_lacks_features": {Pin.ROOM},
}


def own_schedule(problem: Problem) -> Schedule:
    """The start, with Staff where nobody is named and Staff is allowed."""
    if not problem.settings.allow_staff:
        return problem.given
    return {
        key: given if given.professors else replace(given, professors=(STAFF,)) for key, given in problem.given.items()
    }


def pin_oddities(problem: Problem) -> tuple[Problem, list[tuple[SectionKey, str]]]:
    """Also gives each exception as a sentence, with the first section that it concerns."""
    scored = score(problem, own_schedule(problem))
    oddities = [each for each in (*scored.violations, *scored.exceptions) if each.rule in _PINS]
    pins: dict[SectionKey, set[Pin]] = defaultdict(set)
    for oddity in oddities:
        for named in oddity.sections:
            for key in Term.of(problem).class_of[named].keys:
                pins[key] |= _PINS[oddity.rule]
    sections = (
        replace(each, pinned=each.pinned | pins[each.key]) if each.key in pins else each for each in problem.sections
    )
    return replace(problem, sections=tuple(sections)), [(each.sections[0], _sentence(each)) for each in oddities]


def _sentence(oddity: Violation) -> str:
    if oddity.rule == "H5":
        return f"{oddity.sections[0]} meets {oddity.detail}, over 10% more or less than its course's other sections."
    return describe(oddity)
