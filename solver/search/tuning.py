"""The search's own parameters. docs/algorithm.md explains them, and the ablation benchmark varies them."""

from __future__ import annotations

from dataclasses import dataclass, replace


@dataclass(frozen=True, kw_only=True)
class Style:
    """How one child is annealed. Temperatures and prices are multiples of a weight."""

    hot: float
    cold: float = 0.08
    load_price: float  # the least price of a load fault
    class_price: float = 0.5  # and of any other
    tolerated: float  # faults a class, at first
    price_rise: float = 0.1
    retime_share: float = 0.25
    focus_share: float = 0.3
    gain_share: float = 0.5
    effort: int = 60  # professors tried in the search for a chain
    gain_effort: int = 120
    evictions: int = 5
    x: tuple = (0.5, 0, 0, 0, 0.7, 0, 0, 0, 0, 0)


@dataclass(frozen=True, kw_only=True)
class Tuning:
    firm: Style = Style(hot=0.2, load_price=6, tolerated=0)  # keeps a draft's loads
    loose: Style = Style(hot=0.35, load_price=0.5, tolerated=0.02)  # gets through where few professors qualify
    rounds: int = 100  # of belief propagation in the first draft; 0 for no drafts
    draft_heat: float = 0.12
    draft_noise: float = 0.7
    reinforcement: float = 0.9
    advice: float = 2
    crowding: float = 1
    first_moves: int = 20  # a class, in the first generation
    growth: float = 2.5

    def with_styles(self, **changes: float) -> Tuning:
        return replace(self, firm=replace(self.firm, **changes), loose=replace(self.loose, **changes))  # type: ignore[arg-type]


DEFAULT = Tuning()
