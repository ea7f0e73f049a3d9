"""The search's own parameters. The ablation benchmark varies them; docs/algorithm.md explains them."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Tuning:
    hot: float = 0.25
    cold: float = 0.08
    retime_share: float = 0.2
    focus_share: float = 0.3
    effort: int = 30
    branching: int = 16
    evictions: int = 2
    least_price: float = 1
    price_rise: float = 1.1
    price_decay: float = 0.97
    review_every: int = 4
    x0: float = 0.5
    x1: float = 0
    x2: float = 0
    x3: float = 10
    x4: float = 0.7
    x5: float = 0
    x6: float = 100
    x7: float = 0.02
    x8: float = 1
    x9: float = 0
