"""A sentence for each violation, in the users' own names."""

from __future__ import annotations

from solver.numbers import join_names as join_names
from solver.problem import Rule
from solver.rules.catalog import Violation
from solver.rules.kinds import KINDS, Topic
from solver.rules.sentences import sentence

MOST_NAMED = 8  # classes, in a sentence about a week

_SENTENCES = {
    "H1": "{sections} overlap, and their courses are incompatible.",
    "H2": "{professor} teaches {sections} at the same time.",
    "H3": "{professor} has {detail}, which is beyond the tolerance.",
    "H4": "{professor} is not listed as able to teach {sections}.",
    "H5": "{sections} meets {detail}, which is not one of its course's time slots.",
    "S1": "{professor} has {detail}.",
    "S2": "{sections} meets in the {detail}, its least preferred time.",
    "S3": "{professor} teaches {sections} in the {detail}, their least preferred time.",
    "S4": "{sections} meets in the {detail}, its second choice.",
    "S5": "{professor} teaches {sections} in the {detail}, their second choice.",
    "S6": "{professor} teaches {sections} back to back.",
    "S7": "{professor} teaches {sections} in the morning and evening of one day.",
    "unavailable": "{sections} meets in the {detail}, when {who} is unavailable.",
    "missing": "{sections} {detail}.",
    "unavailable_time": "{sections} meets {detail}, when {professor} is unavailable.",
    "blocked_time": "{sections} meets during {detail}.",
    "pin_broken": "{sections} doesn't have the {detail} that the term fixes for it.",
    "cross_listing_split": "{sections} are one class, but differ in {detail}.",
    "take_together": "Students can't take both {detail}: all their sections overlap.",
    "no_room": "{sections} has no room.",
    "room_clash": "{sections} are in {room} at the same time.",
    "room_too_small": "{room} is too small for {sections}: {detail}.",
    "room_lacks_features": "{sections} needs {detail}, which {room} lacks.",
    "too_many_at_once": "{detail}.",
    "avoided_course": "{professor} would rather not teach {sections}.",
    "no_preferred_course": "{professor} teaches none of their preferred courses ({detail}).",
    "staff": "{sections} is left to Staff.",
}


def describe(violation: Violation) -> str:
    if violation.stated:
        return _against(violation, violation.stated)
    return _SENTENCES[violation.rule].format(
        sections=join_names([str(key) for key in violation.sections]),
        professor=violation.professor,
        who=violation.professor or "its course",
        room=violation.room,
        detail=violation.detail,
    )


def name_rule(rule: Rule) -> str:
    """Its sentence in quotation marks, and its note."""
    return f"“{sentence(rule)}”" + (f" ({rule.note})" if rule.note else "")


def _against(violation: Violation, rule: Rule) -> str:
    topic, keys = KINDS[rule.kind].topic, violation.sections
    if topic == Topic.TOTALS:
        return f"{name_rule(rule)} is not kept: {violation.detail}."
    names = [*map(str, keys[:MOST_NAMED]), *([f"{len(keys) - MOST_NAMED} more"] if keys[MOST_NAMED:] else [])]
    whose = f" for {violation.professor}" if violation.professor and rule.professors != (violation.professor,) else ""
    place = (violation.room and f"in {violation.room}", violation.detail if topic != Topic.PAIRS else "")
    if not (involved := " ".join(filter(None, (join_names(names), *place)))):
        return f"{name_rule(rule)} is not kept{whose}."
    return f"{name_rule(rule)} is not kept{whose}: {involved}."
