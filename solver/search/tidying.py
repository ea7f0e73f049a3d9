"""Putting classes back where the start had them when that costs nothing, so that a result is easier to review."""

from __future__ import annotations

from dataclasses import replace

from solver.search.encoding.encoder import Encoding
from solver.search.kernels.layout import NO_TIME, NONE, Array
from solver.search.tuning import DEFAULT
from solver.search.walker import Walker

MOVES = 300  # a class
MOST_MOVES = 30_000  # in all, since the result waits for them
STYLE = replace(DEFAULT.firm, class_price=DEFAULT.firm.load_price, retime_share=0.5)


def tidied(encoding: Encoding, genes: Array) -> Array:
    """A short, cold anneal in which a change has a price too small to outweigh any rule. Nothing gets worse."""
    walker = Walker(encoding, _with_idle_classes_home(encoding, genes), 0, STYLE)
    weights = walker.walk.weights.copy()
    weights["change_price"] = price = encoding.weighting.tidying_price
    walker.walk = walker.walk._replace(weights=weights)
    walker.walk.temperatures[:] = STYLE.hot * price
    walker.anneal(min(MOVES * len(genes), MOST_MOVES // encoding.slowness + 1), 0.0, 1.0)
    return walker.walk.best


def _with_idle_classes_home(encoding: Encoding, genes: Array) -> Array:
    """Classes with no time and no load, such as dissertations, are many, and affect no other: they need no search."""
    home, genes = encoding.start["choice"], genes.copy()
    then, now = (encoding.ranking.choices[each] for each in (home, genes["choice"]))
    idle = (genes["time"] == NO_TIME) & (encoding.classes["load"] == 0) & (home != NONE)
    free = idle & (then["cost"] <= now["cost"]) & (now["preferred"] == 0)
    genes["choice"][free] = home[free]
    return genes
