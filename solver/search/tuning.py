"""The search's own parameters. The ablation benchmark varies them; docs/algorithm.md explains them."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Tuning:
    hot: float = 0.35
    cold: float = 0.1
    retime_share: float = 0.2
    focus_share: float = 0.3
    chain_length: int = 10
    evictions: int = 2
    least_price: float = 0.5
    price_rise: float = 1.05
    price_decay: float = 0.99
    review_every: int = 8
    x0: float = 0.5
    x1: float = 0
    x2: float = 0
    x3: float = 10
    x4: float = 0
    x5: float = 0
    x6: float = 0
    x7: float = 0
