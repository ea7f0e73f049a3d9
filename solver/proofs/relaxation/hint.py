"""What the relaxation would do, as advice to a search."""

from __future__ import annotations

from typing import NamedTuple


class Hint(NamedTuple):
    """Both lists follow ``Term.own_classes``.

    ``shares`` says how much of a class (about 1 in all) goes to each professor, or Staff, in each part of the day;
    an untimed class counts as morning. ``prices`` says what each class adds to the penalty at the margin.
    """

    shares: list[dict[tuple[str, int], float]]
    prices: list[float]
