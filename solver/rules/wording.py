"""A sentence for each violation, in the users' own names."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal

from solver.numbers import join_names as join_names
from solver.numbers import short_number
from solver.problem import Rule
from solver.rules.catalog import Violation
from solver.rules.kinds import KINDS, Topic
from solver.rules.per_professor import AGAINST_TARGET
from solver.rules.sentences import sentence
from solver.times import DAY_NAMES

MOST_NAMED = 8  # classes, in a sentence about a week
_ON_DAYS = {f"on {name}": day for day, name in enumerate(DAY_NAMES)}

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
    "parts_overlap": "{sections} overlap, and the same students attend both.",
    "no_room": "{sections} has no room.",
    "room_clash": "{sections} are in {room} at the same time.",
    "room_too_small": "{room} is too small for {sections}: {detail}.",
    "room_lacks_features": "{sections} needs {detail}, which {room} lacks.",
    "too_many_at_once": "{detail}.",
    "avoided_course": "{professor} would rather not teach {sections}.",
    "no_preferred_course": "{professor} teaches none of their preferred courses ({detail}).",
    "staff": "{sections} is left to Staff.",
}


def describe(violation: Violation, *more: Violation) -> str:
    """``more`` are of the same rule of the department's, as ``gather`` groups them."""
    if rule := violation.stated:
        whose = violation.professor if rule.professors != (violation.professor,) else ""
        involved = "; ".join(filter(None, map(_involved, join_days([violation, *more]))))
        return f"{name_rule(rule)} is not kept{whose and ' for '}{whose}{involved and ': '}{involved}."
    return _SENTENCES[violation.rule].format(
        sections=join_names([str(key) for key in violation.sections]),
        professor=violation.professor,
        who=violation.professor or "its course",
        room=violation.room,
        detail=_load(violation.detail) if violation.rule in ("S1", "H3") else violation.detail,
    )


def _load(detail: str) -> str:
    load, target = map(Decimal, detail.split(AGAINST_TARGET))
    if short_number(load) != short_number(target):
        return f"{short_number(load)}{AGAINST_TARGET}{short_number(target)}"
    return f"a load that only rounds to the target of {short_number(target)} credits"


def name_rule(rule: Rule) -> str:
    """Its sentence in quotation marks, and its note."""
    aside = ": ".join(filter(None, ("campus policy" * rule.campus, rule.note)))
    return f"“{sentence(rule)}”" + (f" ({aside})" if aside else "")


def gather(violations: Iterable[Violation]) -> list[list[Violation]]:
    """Those that make one sentence: all of one of the department's rules for one professor. Others stand alone."""
    groups = defaultdict(list)
    for position, each in enumerate(violations):
        groups[position if each.row is None else (each.row, each.professor)].append(each)
    return list(groups.values())


def join_days(violations: Iterable[Violation]) -> list[Violation]:
    """One violation where the same classes break one of the department's rules on several days."""
    groups = defaultdict(list)
    for position, each in enumerate(violations):
        daily = each.row is not None and each.detail in _ON_DAYS
        groups[(each.row, each.professor, each.sections, each.excused) if daily else position].append(each)
    return [_on_all_days(group) if group[1:] else group[0] for group in groups.values()]


def _on_all_days(group: Sequence[Violation]) -> Violation:
    days = [DAY_NAMES[day] for day in sorted({_ON_DAYS[each.detail] for each in group})]
    return replace(group[0], detail=f"on {join_names(days)}", count=sum(each.count for each in group))


def circumstances(violation: Violation) -> str:
    """Where and when one of the department's rules is broken, to follow the names of the classes."""
    detail = "" if _topic(violation) == Topic.PAIRS else violation.detail
    return " ".join(filter(None, (violation.room and f"in {violation.room}", detail)))


def is_total(violation: Violation) -> bool:
    """Whether it is about how many classes there are, and not which."""
    return _topic(violation) == Topic.TOTALS or violation.rule == "too_many_at_once"


def _topic(violation: Violation) -> Topic | None:
    return KINDS[violation.rule].topic if violation.stated else None


def _involved(violation: Violation) -> str:
    keys = () if is_total(violation) else violation.sections
    names = [*map(str, keys[:MOST_NAMED]), *([f"{len(keys) - MOST_NAMED} more"] if keys[MOST_NAMED:] else [])]
    return " ".join(filter(None, (join_names(names), circumstances(violation))))
