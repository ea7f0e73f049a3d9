"""Oddities as sentences. A coordinator listed for thirty labs makes hundreds of clashes, but one sentence."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from solver import SectionKey
from solver.rules.catalog import Violation
from solver.rules.wording import describe, join_names


def describe_oddities(oddities: Sequence[Violation]) -> list[tuple[SectionKey, str]]:
    """Each sentence with the first section that it concerns."""
    groups: dict[object, list[Violation]] = defaultdict(list)
    for oddity in oddities:
        clash = oddity.rule in ("H2", "room_clash")
        groups[(oddity.rule, oddity.professor, oddity.room) if clash else oddity].append(oddity)
    return [(group[0].sections[0], _sentence(group)) for group in groups.values()]


def _sentence(group: Sequence[Violation]) -> str:
    first = group[0]
    if first.rule == "H5":
        return f"{first.sections[0]} meets {first.detail}, which differs in length from its course's slots."
    if len(group) == 1:
        return describe(first)
    sections = join_names(list(dict.fromkeys(str(key) for oddity in group for key in oddity.sections)))
    return f"{first.professor or first.room} has {len(group):,} overlaps among {sections}."
