"""Alternatives, and what rules them out, in the users' own names."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from solver.classes import Class
from solver.numbers import join_names
from solver.problem import Pin, Placement
from solver.rules.catalog import Violation
from solver.rules.wording import describe, gather, name_rule
from solver.whatif.alternatives import Alternative

MOST_OBSTACLES = 4
MOST_LOSSES = 2
MOST_OTHERS = 3  # classes named beside a rule
_CLASHES = "clashes with "
_OBSTACLES = {
    "H1": _CLASHES + "{courses}",
    "H2": _CLASHES + "{professor}'s {sections}",
    "parts_overlap": _CLASHES + "{sections}, which its students attend",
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
    who = join_names(["it", *(each.name for each in alternative.companions)])
    return f"{verb} {who} to {name_part(alternative.placement, alternative.part)}"


def name_change(klass: Class, group: Sequence[Violation]) -> str:
    """Gathered violations that a move of ``klass`` adds or removes. The department's own rules are only named."""
    first = group[0]
    if not (rule := first.stated):
        return describe(first)
    others = list(dict.fromkeys(str(key) for each in group for key in each.sections if key not in klass.keys))
    whose = f", for {first.professor}" if first.professor and rule.professors != (first.professor,) else ""
    company = f", with {join_names(others)}" if 0 < len(others) <= MOST_OTHERS and not first.professor else ""
    if all(key not in klass.keys for each in group for key in each.sections):
        company = company.replace(", with", ", for", 1)
    price = sum(each.points for each in group)
    return f"{name_rule(rule)}{whose}{company}{f': {points(price)}' if price else ''}."


def name_losses(added: Sequence[Violation]) -> str:
    """A sentence or two on the costliest."""
    groups = sorted(gather(added), key=lambda group: -sum(each.points for each in group))[:MOST_LOSSES]
    rules = list(dict.fromkeys(name_rule(first.stated) for first, *_ in groups if first.stated))
    against = [f"it would go against {join_names(rules)}."] if rules else []
    return " ".join([*against, *(describe(first) for first, *_ in groups if not first.stated)])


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
    if violation.stated:
        return f"would break {name_rule(violation.stated)}"
    others = [key for key in violation.sections if key not in klass.keys]
    phrases = _FOR_ANOTHER_PROFESSOR if alternative.part == Pin.PROFESSOR else _OBSTACLES
    return phrases.get(violation.rule, "breaks a hard rule").format(
        courses=join_names([str(key) if key.course in klass.courses else key.course for key in others]),
        sections=join_names([str(key) for key in others]),
        professor=violation.professor,
        who=violation.professor or "the course",
        detail=violation.detail,
    )
