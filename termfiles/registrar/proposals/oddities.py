"""Pins just what breaks a hard rule in a term's own schedule, which makes each break a listed exception."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from solver import STAFF, Pin, Placement, Problem, Schedule, SectionKey
from solver.rules import between_classes, per_class
from solver.rules.catalog import Violation
from solver.rules.rulebook import Rulebook
from solver.rules.timetable import Placed, Timetable, concerns_us, keys_of
from solver.rules.wording import describe, join_names
from solver.term import Term

# What must be pinned for a break of each rule to be the user's word.
_PINS = {
    **{rule: {Pin.TIME} for rule in ("H1", "H5", "blocked_time", "take_together", "parts_overlap", "too_many_at_once")},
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
    term = Term.of(problem)
    oddities = [each for each in _violations(Timetable(term, own_schedule(problem))) if each.rule in _PINS]
    pins: dict[SectionKey, set[Pin]] = defaultdict(set)
    for oddity in oddities:
        for klass in (term.class_of[key] for key in oddity.sections if key in term.class_of):
            for key in klass.keys:
                pins[key] |= _PINS[oddity.rule] - (set() if oddity.professor else {Pin.PROFESSOR})
    sections = (
        replace(each, pinned=each.pinned | (pins[each.key] & decided_parts(each.given))) if each.key in pins else each
        for each in problem.sections
    )
    return replace(problem, sections=tuple(sections)), oddities


def _violations(timetable: Timetable) -> Iterator[Violation]:
    """The scorer's hard rules, but with one violation for all the overlaps of a professor or a room.

    A coordinator who is listed for a hundred labs has thousands of overlapping pairs, and more trios.
    """
    term, placed = timetable.term, timetable.placed
    for this in filter(None, placed[: len(term.own_classes)]):
        yield from per_class.placed_violations(term, this)
        for other in filter(None, (placed[at] for at in term.incompatible[this.klass.index] if at > this.klass.index)):
            yield from between_classes.incompatibility_violations(term, this, other)
    for name, taught in timetable.by_professor.items():
        if keys := _overlapping(taught):
            yield Violation("H2", keys, name, hard=True)
    for room, hosted in timetable.by_room.items():
        if keys := _overlapping(hosted):
            yield Violation("room_clash", keys, room=room, hard=True)
    for pair in Rulebook.of(term).pairs:
        yield from pair.violations(placed) if pair.source.row is None else ()
    for link in Rulebook.of(term).links:
        yield from link.violations(placed)
    for cap in Rulebook.of(term).caps:
        yield from cap.violations(placed)


def _overlapping(classes: Sequence[Placed]) -> tuple[SectionKey, ...]:
    alike = defaultdict(list)
    for each in classes:
        if each.meetings:
            alike[each.meetings, each.klass.dates, each.klass.outside].append(each)
    found = {each for group in alike.values() if len(group) > 1 and concerns_us(group) for each in group}
    for a, b in combinations(alike.values(), 2):
        if a[0].overlaps(b[0]) and concerns_us((a[0], b[0])):
            found.update(a, b)
    return keys_of(each for each in classes if each in found)


def describe_oddity(oddity: Violation) -> str:
    if oddity.rule == "H5":
        return f"{oddity.sections[0]} meets {oddity.detail}, which differs in length from its course's slots."
    if oddity.rule in ("H2", "room_clash") and len(oddity.sections) > 2:
        return f"{oddity.professor or oddity.room} has overlaps among {join_names(list(map(str, oddity.sections)))}."
    return describe(oddity)


def decided_parts(given: Placement) -> set[Pin]:
    parts = {Pin.PROFESSOR: given.professors, Pin.TIME: given.meetings is not None, Pin.ROOM: given.room}
    return {pin for pin, decided in parts.items() if decided}
