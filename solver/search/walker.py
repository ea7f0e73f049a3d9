"""One thread's schedule in the making, as Python sees it."""

from __future__ import annotations

from dataclasses import asdict

import numpy as np

from solver.options import Keep
from solver.problem import Problem
from solver.search.encoding import Encoding
from solver.search.kernels import entries, layout
from solver.search.kernels.compiler import compile_all
from solver.search.kernels.layout import BEST, NONE, Array, Walk
from solver.search.tuning import Tuning
from solver.term import Term


def prepare() -> None:
    """Compile the kernels, or load them from the cache."""
    compile_all(_empty_walk(Encoding(Term(Problem()), {}, Keep.FRESH, Tuning())))


class Walker:
    """Starts from ``genes``, whose gaps it fills greedily."""

    def __init__(self, encoding: Encoding, genes: Array, seed: int) -> None:
        self.walk = walk = _empty_walk(encoding)
        walk.counters["random"] = seed
        walk.best[:] = genes
        # Decided classes keep their places, and then the largest loads are the hardest to fit.
        undecided = (
            2 * (genes["choice"] == NONE) * (walk.classes["load"] > 0)
            + 2 * (genes["time"] == NONE)
            + (genes["room"] == NONE)
        )
        ours = np.arange(len(genes)) < len(encoding.term.own_classes)
        choices = walk.classes["choices_to"] - walk.classes["choices_from"]
        walk.unsaved[:] = np.lexsort((np.random.default_rng(seed).random(len(genes)), choices, undecided, ours))
        entries.settle(walk)

    def anneal(self, moves: int, temperature: float) -> None:
        entries.anneal(self.walk, moves, temperature)

    @property
    def best_tally(self) -> tuple[int, int, int, int]:
        """Faults, penalty, classes moved and classes rehoused."""
        tally: tuple[int, int, int, int] = self.walk.tallies[BEST].item()
        return tally


def _empty_walk(encoding: Encoding) -> Walk:
    tables, count = encoding.tables, len(encoding.classes)
    moments, rooms = encoding.timeline.moment_count, len(encoding.housing.rooms)
    walk = Walk(
        **tables,
        tuning=np.zeros(1, layout.TUNING),
        genes=np.zeros(count, layout.GENE),
        best=np.zeros(count, layout.GENE),
        tallies=np.zeros(3, layout.TALLY),
        standings=np.zeros(count, layout.STANDING),
        workloads=np.zeros(len(tables["professors"]), layout.WORKLOAD),
        roster=np.zeros(tables["professors"]["roster_from"][-1], np.int32),
        vacant=tables["unpinned"].copy(),
        tenant=np.full((moments, rooms), NONE, np.int32),
        crowd=np.zeros(moments, np.int32),
        steps=np.zeros(layout.MOST_STEPS, layout.STEP),
        unsaved=np.zeros(count, np.int32),
        troubled=np.zeros(count, np.int32),
        nodes=np.zeros(256, layout.NODE),
        stats=np.zeros(8, np.int64),
        counters=np.zeros(1, layout.COUNTERS),
    )
    for name, value in asdict(encoding.tuning).items():
        if name in (layout.TUNING.names or ()):
            walk.tuning[name] = value
        elif name[0] == "x":
            walk.tuning["x"][0, int(name[1])] = value
    walk.standings["price"] = walk.workloads["price"] = walk.weights["least_price"][0]
    walk.counters["load_price"] = walk.counters["class_price"] = walk.weights["least_price"]
    walk.standings["floor"] = walk.choices["floor"][walk.classes["choices_from"]]
    return walk
