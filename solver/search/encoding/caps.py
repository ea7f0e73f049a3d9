"""Caps as cells that count classes. A minimum becomes a maximum on the classes at all other times."""

from __future__ import annotations

import numpy as np

from solver.rules.primitives import Cap
from solver.rules.shaping import is_shape
from solver.search.encoding.arrays import flatten
from solver.search.encoding.timeline import Timeline
from solver.search.encoding.weighting import Weighting
from solver.search.kernels.layout import CAP, NO_TIME, NONE, Array
from solver.term import Term
from solver.times import UNTIMED


class Caps:
    """``excess`` has each cell's count with only the pinned classes in, and ``hopeless`` the caps that they break."""

    def __init__(self, term: Term, caps: list[Cap], timeline: Timeline, weighting: Weighting, classes: Array) -> None:
        self._term, self._timeline, self.hopeless = term, timeline, 0
        records: list[tuple[int, ...]] = []
        cells = [np.zeros(0, np.int32)]
        capped: list[list[int]] = [[] for _ in term.classes]
        first = 0
        for cap in caps:
            timed = [c for c in cap.classes if term.classes[c].fixed.meetings != UNTIMED]
            free = [c for c in timed if term.classes[c].fixed.meetings is None]
            if weight := weighting.of_source(cap.source):
                times, excess = self._cells(cap, timed, free)
                for c in free:
                    capped[c].append(len(records))
                records.append((weight, times, first, first := first + len(excess), is_shape(cap.source)))
                cells.append(excess)
        self.excess = np.concatenate(cells, dtype=np.int32)
        listed, classes["caps_from"], classes["caps_to"] = flatten(capped)
        self.tables = {"caps": np.array(records, CAP), "capped": listed}

    def _cells(self, cap: Cap, timed: list[int], free: list[int]) -> tuple[int, Array]:
        timeline, limit = self._timeline, cap.limit(len(timed))
        pinned = [timeline.find(klass, klass.fixed.meetings) for klass in map(self._term.classes.__getitem__, timed)]
        pinned = [time for time in pinned if time != NONE]
        if cap.times:
            counted = timeline.passing(cap.times) != cap.at_least
            counted[NO_TIME] = False
            times = timeline.sets.add(counted)
            excess = np.array([counted[pinned].sum() - (len(timed) - limit if cap.at_least else limit)])
        else:
            times, excess = NONE, np.full(timeline.moment_count, -min(limit, len(timed)))
            for time in pinned:
                excess[timeline.moments_of(time)] += 1
        if not cap.source.hard:
            return times, excess
        self.hopeless += bool(cap.at_least and excess[0] > 0 and (free or not timed))
        return times, excess.clip(max=0)
