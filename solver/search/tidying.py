"""Putting classes back where the start had them when that costs nothing, so that a result is easier to review."""

from __future__ import annotations

from dataclasses import replace

from solver.search.encoding.encoder import Encoding
from solver.search.kernels.layout import Array
from solver.search.tuning import DEFAULT
from solver.search.walker import Walker

MOVES = 300  # a class
MOST_MOVES = 30_000  # in all, since the result waits for them
STYLE = replace(DEFAULT.firm, class_price=DEFAULT.firm.load_price, retime_share=0.5)


def tidied(encoding: Encoding, genes: Array) -> Array:
    """A short, cold anneal in which a change has a price too small to outweigh any rule. Nothing gets worse."""
    walker = Walker(encoding, genes, 0, STYLE)
    weights = walker.walk.weights.copy()
    weights["change_price"] = price = encoding.weighting.rehousing_price / 10
    walker.walk = walker.walk._replace(weights=weights)
    walker.walk.temperatures[:] = STYLE.hot * price
    walker.anneal(min(MOVES * len(genes), MOST_MOVES), 0.0, 1.0)
    return walker.walk.best
