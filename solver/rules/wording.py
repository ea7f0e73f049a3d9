"""A sentence for each violation, in the users' own names."""

from __future__ import annotations

from collections.abc import Sequence

from solver.rules.catalog import Violation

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
    return _SENTENCES[violation.rule].format(
        sections=join_names([str(key) for key in violation.sections]),
        professor=violation.professor,
        who=violation.professor or "its course",
        room=violation.room,
        detail=violation.detail,
    )


def join_names(names: Sequence[str]) -> str:
    """``A``, ``A and B``, or ``A, B and C``."""
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))
