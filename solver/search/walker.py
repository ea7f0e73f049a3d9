"""One thread's schedule in the making, as Python sees it."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.search.encoding.encoder import Encoding
from solver.search.kernels import layout
from solver.search.kernels.annealing import anneal
from solver.search.kernels.filling import fill
from solver.search.kernels.layout import BEST, NONE, Array, Walk
from solver.search.tuning import DEFAULT, Style

MEMOS_A_WEEK, MOST_MEMOS = 1024, 2**18


class Tally(NamedTuple):
    faults: int
    penalty: int
    moved: int
    twice: int
    rehoused: int
    shaping: int
    worst: int
    squares: float


class Walker:
    """Starts from ``genes``, whose gaps it fills greedily."""

    def __init__(self, encoding: Encoding, genes: Array, seed: int, style: Style = DEFAULT.firm) -> None:
        self.walk = walk = empty_walk(encoding, style)
        self.slowness = encoding.slowness
        walk.counters["random"] = seed
        walk.best[:] = genes
        # What is decided goes in first and keeps its place. Then come the classes with the fewest professors.
        gaps = 2 * (genes["time"] == NONE) + 2 * (genes["choice"] == NONE) + (genes["room"] == NONE)
        ours = np.arange(len(genes)) < len(encoding.term.own_classes)
        choices = walk.classes["choices_to"] - walk.classes["choices_from"]
        walk.unsaved[:] = np.lexsort((np.random.default_rng(seed).random(len(genes)), choices, gaps, ours))
        fill(walk)

    def anneal(self, moves: int, first: float, last: float) -> None:
        anneal(self.walk, moves, first, last)

    @property
    def best_tally(self) -> Tally:
        return Tally(*self.walk.tallies[BEST].item())


def empty_walk(encoding: Encoding, style: Style = DEFAULT.firm) -> Walk:
    tables, weighting, count = encoding.tables, encoding.weighting, len(encoding.classes)
    moments, rooms = encoding.timeline.moment_count, len(encoding.housing.rooms)
    sittings = count * max(map(len, encoding.timeline.meetings)) + count + 1 if len(tables["weeks"]) else 1
    style = replace(style, hot=style.hot * encoding.warmth)
    walk = Walk(
        **tables,
        style=np.array([tuple(getattr(style, name) for name in layout.STYLE.names or ())], layout.STYLE),
        temperatures=weighting.temperatures(style, keeps_rooms=bool((encoding.start["room"] != NONE).any())),
        genes=np.zeros(count, layout.GENE),
        best=np.zeros(count, layout.GENE),
        tallies=np.zeros(3, layout.TALLY),
        standings=np.zeros(count, layout.STANDING),
        workloads=np.zeros(len(tables["professors"]), layout.WORKLOAD),
        losses=np.zeros(encoding.staffing.nobody * weighting.shaping, np.int64),
        roster=np.zeros(tables["professors"]["roster_from"][-1], np.int32),
        vacant=tables["unpinned"].copy(),
        tenant=np.full((moments, rooms), NONE, np.int32),
        excess=encoding.caps.excess.copy(),
        tolls=np.full(len(encoding.caps.excess), 2.0 * weighting.largest),
        peaks=np.zeros(len(tables["caps"]), layout.PEAK),
        diaries=np.zeros(len(tables["weeks"]), layout.DIARY),
        memos=np.zeros(min(1 << (MEMOS_A_WEEK * len(tables["weeks"])).bit_length(), MOST_MEMOS), layout.MEMO),
        steps=np.zeros(layout.MOST_STEPS, layout.STEP),
        nodes=np.zeros(layout.MOST_NODES, layout.NODE),
        week=np.zeros(layout.MOST_STEPS, np.int32),
        unsaved=np.zeros(count, np.int32),
        troubled=np.zeros(count, np.int32),
        bids=np.zeros(64),
        near=np.zeros(tables["fits"].shape[1], np.int64),
        sort_keys=np.zeros(sittings, np.int64),
        sittings=np.zeros(sittings, layout.SITTING),
        window=np.zeros(sittings, layout.SITTING),
        worst=np.zeros(len(tables["week_rules"]), np.int64),
        counters=np.zeros(1, layout.COUNTERS),
    )
    walk.genes["room"] = NONE
    walk.standings["load"] = walk.classes["load"]
    walk.standings["floor"] = walk.choices["floor"][walk.classes["choices_from"]]
    walk.standings["price"] = walk.counters["class_price"] = max(2, style.class_price) * weighting.largest
    walk.diaries["key"] = np.random.default_rng(0).integers(1, 2**63, len(walk.diaries))  # so that no two weeks meet
    walk.diaries["price"] = 4 * weighting.largest * walk.weeks["bulk"]
    walk.workloads["price"] = walk.counters["load_price"] = max(2, style.load_price) * weighting.largest
    return walk
