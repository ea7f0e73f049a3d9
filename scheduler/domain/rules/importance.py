"""A rule's weight, as one of a few named steps."""

from typing import NamedTuple


class Step(NamedTuple):
    name: str
    weight: int | None


USUAL = Step("Important", 10)
MUST = Step("Must", None)
STEPS = (Step("Nice to have", 2), Step("Preferred", 5), USUAL, Step("Very important", 25), MUST)


def name_weight(weight: int | None) -> str:
    """A file may give any weight, which goes by the name of the nearest step."""
    if not weight:
        return MUST.name if weight is None else "Only counted"
    return min((step for step in STEPS if step.weight), key=lambda step: abs((step.weight or 0) - weight)).name


def describe_points(weight: int | None) -> str:
    return "never broken" if weight is None else f"{weight:,} point{'s' * (weight != 1)}"


def describe_weight(weight: int | None) -> str:
    return name_weight(weight) + ("" if weight is None else f" ({describe_points(weight)})")
