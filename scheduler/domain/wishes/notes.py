"""How a wish is known where a rule is only data, as in a workbook or a past schedule: by its note."""

import re

import solver

EXTRA_WEIGHT = "Extra weight from the chair"
_OWN = re.compile(r"Their own wish, ranked ([1-9]\d?)")


def note_for(rank: int) -> str:
    return f"Their own wish, ranked {rank}"


def rank_of(rule: solver.Rule) -> int | None:
    """From 1. Nothing for a rule that is not one professor's own wish."""
    found = _OWN.fullmatch(rule.note)
    personal = len(rule.professors) == 1 and rule.professors[0] not in (solver.EVERYONE, solver.STAFF)
    return int(found[1]) if found and personal and not rule.must else None


def is_extra(rule: solver.Rule | None) -> bool:
    """Whether it only counts a second time what a professor has asked for."""
    return rule is not None and rule.note == EXTRA_WEIGHT
