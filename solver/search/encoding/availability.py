"""The times left to each class and each professor by the hard rules that look at one class alone."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from solver.problem import Level, Levels
from solver.search.encoding.arrays import pack
from solver.search.encoding.timeline import Timeline
from solver.search.kernels.layout import Array
from solver.term import Term
from solver.times import UNTIMED, Meetings


class Availability(NamedTuple):
    allowed: Array
    available: Array
    hopeless: int  # classes with no time left. They keep all their slots, so that a best attempt has them somewhere


def find_availability(term: Term, timeline: Timeline, classes: Array, fixed: Sequence[Sequence[int]]) -> Availability:
    """``fixed`` lists the fixed professors of each class. Also sets the words that each class's times take up."""

    @cache
    def usable(levels: Levels, busy: Meetings) -> Array:
        parts = np.array([*(level != Level.UNAVAILABLE for level in levels), True])
        return pack((parts[timeline.times["part"]] & ~timeline.overlapping(busy))[None])[0]

    blocked = Meetings(meeting for each in term.problem.blocked_times for meeting in each.meetings)
    people = [usable(each.levels, each.unavailable) for each in term.problem.professors]
    available = np.array([*people, usable(Levels(), UNTIMED)])
    candidates = pack(timeline.lists)[timeline.list_of]
    allowed = candidates.copy()
    for c in np.flatnonzero(~classes["time_fixed"]).tolist():
        allowed[c] &= usable(term.classes[c].course.levels, blocked)
        for p in fixed[c]:
            allowed[c] &= available[p]
    hopeless = ~allowed.any(axis=1)
    allowed[hopeless] = candidates[hopeless]
    classes["words_from"] = (allowed != 0).argmax(axis=1)
    classes["words_to"] = allowed.shape[1] - (allowed != 0)[:, ::-1].argmax(axis=1)
    return Availability(allowed, available, int(hopeless.sum()))
