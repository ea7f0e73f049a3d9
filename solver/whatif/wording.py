"""Alternatives, and what rules them out, in the users' own names."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from solver.classes import Class
from solver.problem import Pin, Placement
from solver.rules.catalog import Violation
from solver.rules.wording import describe, join_names
from solver.whatif.alternatives import Alternative
from solver.whatif.board import Effect

MOST_OBSTACLES = 4
_CLASHES = "clashes with "
_OBSTACLES = {
    "H1": _CLASHES + "{courses}",
    "H2": _CLASHES + "{professor}'s {sections}",
    "take_together": "stops students from taking both {detail}",
    "H3": "puts {professor}'s load beyond the tolerance",
    "unavailable": "falls when {who} is unavailable",
    "unavailable_time": "falls when {professor} is unavailable",
    "blocked_time": "falls in {detail}",
    "room_clash": "lacks a free room that it may use",
    "too_many_at_once": "is at the cap on sections at once",
}
_FOR_ANOTHER_PROFESSOR = {
    "H2": "is teaching then",
    "H3": "would put a load beyond the tolerance",
    "unavailable": "is unavailable then",
    "unavailable_time": "is unavailable then",
}


def points(count: int) -> str:
    return f"{abs(count):,} point{'' if abs(count) == 1 else 's'}"


def name_part(placement: Placement, part: Pin) -> str:
    """Blank where it is undecided."""
    if part == Pin.PROFESSOR:
        return join_names(placement.professors)
    value = placement.meetings if part == Pin.TIME else placement.room
    return "" if value is None else str(value)


def name_move(alternative: Alternative) -> str:
    if alternative.partner:
        return f"swapping {alternative.part}s with {alternative.partner.name}"
    verb = "giving" if alternative.part == Pin.PROFESSOR else "moving"
    return f"{verb} it to {name_part(alternative.placement, alternative.part)}"


def net_changes(effect: Effect) -> tuple[list[Violation], list[Violation]]:
    """What it adds and removes, without the pairs that read the same, such as a load that stays as it was."""
    same = set(map(describe, effect.added)) & set(map(describe, effect.removed))
    added, removed = ([each for each in side if describe(each) not in same] for side in (effect.added, effect.removed))
    return added, removed


def name_obstacles(klass: Class, blocked: Sequence[Alternative]) -> str:
    """A few obstacles that between them rule out all of ``blocked``, each of which breaks a hard rule."""
    left = [dict.fromkeys(_obstacle(klass, each, broken) for broken in each.effect.broken) for each in blocked]
    chosen = []
    while left:
        chosen.append(commonest := Counter(phrase for each in left for phrase in each).most_common(1)[0][0])
        left = [each for each in left if commonest not in each]
    if len(chosen) > MOST_OBSTACLES:
        chosen[MOST_OBSTACLES - 1 :] = ["breaks another hard rule"]
    clashes = [each.removeprefix(_CLASHES) for each in chosen if each.startswith(_CLASHES)]
    others = [each for each in chosen if not each.startswith(_CLASHES)]
    return ", or ".join([_CLASHES + " or ".join(clashes), *others] if clashes else others)


def _obstacle(klass: Class, alternative: Alternative, violation: Violation) -> str:
    others = [key for key in violation.sections if key not in klass.keys]
    phrases = _FOR_ANOTHER_PROFESSOR if alternative.part == Pin.PROFESSOR else _OBSTACLES
    return phrases.get(violation.rule, "breaks a hard rule").format(
        courses=join_names([str(key) if key.course in klass.courses else key.course for key in others]),
        sections=join_names([str(key) for key in others]),
        professor=violation.professor,
        who=violation.professor or "the course",
        detail=violation.detail,
    )
