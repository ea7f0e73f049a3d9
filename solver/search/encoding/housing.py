"""Rooms, as arrays over moments."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from solver.classes import Class
from solver.problem import Room
from solver.search.encoding.arrays import Rows, pack
from solver.search.encoding.timeline import Timeline
from solver.search.kernels.layout import Array
from solver.term import Term


class Housing:
    """What pins have taken is gone before the search starts, so pins that clash with each other cost nothing."""

    def __init__(self, term: Term, timeline: Timeline) -> None:
        self._term, self._timeline = term, timeline
        self.rooms = sorted(term.problem.rooms, key=lambda room: (room.seats, len(room.features)))
        self.index = {room.name: r for r, room in enumerate(self.rooms)}
        self._seats = np.array([room.seats for room in self.rooms])
        self._with_features: dict[frozenset[str], Array] = {}
        self._passing: dict[tuple[object, int], Array] = {}
        self.sets = Rows(np.zeros(len(self.rooms), bool))

    def needs_room(self, klass: Class) -> bool:
        """Whether the search must find it one."""
        return self._term.needs_room(klass) and not (klass.fixed.meetings and klass.fixed.room)

    def passing(self, test: Callable[[int, Room], bool], enrollment: int) -> Array:
        if (test, enrollment) not in self._passing:
            self._passing[test, enrollment] = np.array([test(enrollment, room) for room in self.rooms], bool)
        return self._passing[test, enrollment]

    def tables(self) -> dict[str, Array]:
        term, timeline = self._term, self._timeline
        fits = np.zeros((len(term.classes), len(self.rooms)), bool)
        unpinned = np.ones((timeline.moment_count, len(self.rooms)), bool)
        for klass in term.classes:
            if self.needs_room(klass):
                fits[klass.index] = self._fitting(klass)
            if klass.fixed.meetings and klass.fixed.room in self.index:
                moments = timeline.moments_of(timeline.find(klass, klass.fixed.meetings))
                unpinned[moments, self.index[klass.fixed.room]] = False
        return {"fits": pack(fits), "unpinned": pack(unpinned), "room_sets": pack(self.sets.table())}

    def _fitting(self, klass: Class) -> Array:
        if klass.fixed.room:
            return np.arange(len(self.rooms)) == self.index[klass.fixed.room]
        if (needs := klass.room_features) not in self._with_features:
            self._with_features[needs] = np.array([needs.issubset(room.features) for room in self.rooms])
        return self._with_features[needs] & (self._seats >= klass.enrollment)
