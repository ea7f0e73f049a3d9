"""What becomes of a rule when something that it names goes. A blank list means everyone, so none may become blank."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

import solver
from solver.numbers import join_names
from solver.rules.kinds import KINDS

LISTS = ("professors", "classes", "rooms", "features", "slots")
_EITHER = (("professors",), ("classes",), ("rooms", "features"), ("slots",))  # a rule needs something left of each

Name = tuple[str, str]  # one of a rule's lists, and an item of it


def names_of(rule: solver.Rule) -> Iterator[Name]:
    return ((part, str(item)) for part in LISTS for item in getattr(rule, part))


def without(rule: solver.Rule, gone: Collection[Name]) -> solver.Rule:
    if not any(name in gone for name in names_of(rule)):
        return rule
    lists: dict[str, Any] = {
        part: tuple(item for item in getattr(rule, part) if (part, str(item)) not in gone) for part in LISTS
    }
    return replace(rule, **lists)


def emptied_lists(stated: solver.Rule, left: solver.Rule) -> list[str]:
    """Those of the rule's lists that have too little left for it to mean what it did."""
    emptied = []
    for parts in _EITHER:
        least = 2 if parts == ("classes",) and KINDS[stated.kind].ordered else 1
        if sum(len(getattr(left, part)) for part in parts) < least:
            emptied += [part for part in parts if getattr(stated, part)]
    return emptied


def describe_loss(stated: solver.Rule, left: solver.Rule) -> str:
    """Why the rule is off, or nothing if enough of it is left."""
    if stated is left or not (emptied := emptied_lists(stated, left)):
        return ""
    kept = set(names_of(left))
    gone = dict.fromkeys(name for name in names_of(stated) if name[0] in emptied and name not in kept)
    names = [f"a room with “{text}”" if part == "features" else text for part, text in gone]
    return f"The term no longer has {join_names(names, 'or')}."


def names_lost(before: solver.Problem, after: solver.Problem) -> set[Name]:
    return _names_in(before) - _names_in(after)


def _names_in(problem: solver.Problem) -> set[Name]:
    listed = {
        "professors": problem.professor,
        "classes": (*problem.course, *problem.recorded),
        "rooms": problem.room,
        "features": (feature for room in problem.rooms for feature in room.features),
        "slots": (slot.meetings for slot in problem.slots),
    }
    return {(part, str(item)) for part, items in listed.items() for item in items}


def carry_rules(before: solver.Problem, after: solver.Problem) -> tuple[solver.Problem, list[solver.Rule]]:
    """``after`` with what is left of ``before``'s rules, and those that it switches off."""
    gone = names_lost(before, after) if before.rules else set()
    pairs = [(rule, without(rule, gone)) for rule in before.rules]
    kept = tuple(left for rule, left in pairs if not describe_loss(rule, left))
    return replace(after, rules=kept), [rule for rule, left in pairs if describe_loss(rule, left)]
