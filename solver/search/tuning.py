"""The search's own parameters. docs/algorithm.md explains them, and the ablation benchmark varies them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any


@dataclass(frozen=True, kw_only=True)
class Style:
    """How one child is annealed. Temperatures and prices are multiples of a weight."""

    hot: float
    cold: float = 0.08
    load_price: float  # the least price of a load fault
    class_price: float = 0.5  # and of any other
    tolerated: float  # faults a class, at first
    price_rise: float = 0.1  # at each review, for whoever has a fault
    retime_share: float = 0.25  # of moves; the rest are chains
    rehouse_share: float = 0.25  # of those, where rules tell a class's rooms apart, that change only its room
    focus_share: float = 0.3  # of moves that start from a class that costs more than it might
    listing: float = 0.25  # moves a class between two looks for such classes
    gain_share: float = 0.5  # of those chains that must gain
    effort: int = 60  # professors tried in the search for a chain
    gain_effort: int = 120
    evictions: int = 5  # classes that a move may push to other times


@dataclass(frozen=True, kw_only=True)
class Tuning:
    firm: Style = Style(hot=0.2, load_price=6, tolerated=0)  # keeps a draft's loads
    loose: Style = Style(hot=0.3, load_price=0.5, tolerated=0.015)  # gets through where few professors qualify
    revising: Style = Style(hot=0.1, load_price=6, tolerated=0)  # for the short anneals between drafts
    # Among equals, with temperatures in points of shape.
    shaping: Style = Style(
        hot=2, cold=0.4, load_price=100, class_price=100, tolerated=0, retime_share=0.6, gain_share=0
    )
    revising_moves: int = 40  # a class, in each of those
    rounds: int = 100  # of belief propagation in the first draft; 0 for no drafts
    advice: float = 2  # how much a draft heeds the lower bound's fractional schedule
    crowding: float = 1  # how much it heeds the room in a part of the day
    heeding: float = 0.3  # and what rules on who teaches what together would charge
    first_moves: int = 20  # a class, in the first generation
    growth: float = 2.5  # from one generation to the next

    def with_styles(self, **changes: Any) -> Tuning:
        return replace(
            self, **{name: replace(getattr(self, name), **changes) for name in ("firm", "loose", "revising")}
        )


DEFAULT = Tuning()
