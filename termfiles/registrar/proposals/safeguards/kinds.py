"""The safeguards that a user can switch off, each as a whole."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from solver import Pin, Problem, Rule, SectionKey
from solver.numbers import join_names
from solver.rules.sentences import sentence, some_of

TITLES = {
    "times": "Evening, weekend and daytime sections stay what they are",
    "spread": "A course's sections stay spread over the week",
    "labs": "A lab stays clear of its lecture",
    "rooms": "Classes keep to their campus, and labs to their kind of room",
    "professors": "Topics, theses, independent study and labs with no load keep their professor",
    "staffed": "A staffed section stays staffed",
}

Pins = Mapping[SectionKey, Pin]


class Safeguard(NamedTuple):
    key: str
    rules: tuple[Rule, ...]
    pins: Pins
    on: bool = True

    @property
    def title(self) -> str:
        return TITLES[self.key]

    @property
    def extent(self) -> str:
        """Such as ``2 rules and 1 pin``."""
        counts = {"rule": len(self.rules), "pin": len(self.pins)}
        return join_names([f"{n:,} {noun}{'s' * (n > 1)}" for noun, n in counts.items() if n])

    @property
    def sentences(self) -> list[str]:
        """What it adds, with long lists cut short."""
        said = [f"{sentence(rule)}{'' if rule.must else ', where that can be had'}." for rule in self.rules]
        for pin in Pin:
            if names := tuple(str(key) for key, pinned in self.pins.items() if pinned == pin):
                said.append(f"The {pin} is pinned for {join_names(some_of(names))}.")
        return said


def still_needed(problem: Problem, safeguards: Sequence[Safeguard]) -> tuple[Safeguard, ...]:
    """Without the pins that the problem has anyway, which must stay when a safeguard is switched off."""
    left = (
        each._replace(pins={key: pin for key, pin in each.pins.items() if pin not in problem.section[key].pinned})
        for each in safeguards
    )
    return tuple(each for each in left if each.rules or each.pins)


def put_on(problem: Problem, safeguards: Sequence[Safeguard]) -> Problem:
    sections = dict(problem.section)
    for key, pin in (item for each in safeguards for item in each.pins.items()):
        sections[key] = replace(sections[key], pinned=sections[key].pinned | {pin})
    rules = (*problem.rules, *(rule for each in safeguards for rule in each.rules))
    return replace(problem, sections=tuple(sections.values()), rules=rules)


def take_off(problem: Problem, safeguards: Sequence[Safeguard]) -> Problem:
    sections = dict(problem.section)
    for key, pin in (item for each in safeguards for item in each.pins.items()):
        sections[key] = replace(sections[key], pinned=sections[key].pinned - {pin})
    rules = tuple(rule for rule in problem.rules if not any(rule in each.rules for each in safeguards))
    return replace(problem, sections=tuple(sections.values()), rules=rules)
