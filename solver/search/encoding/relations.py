"""Rules between classes. A hard one that lies wholly among pinned values is an exception, and is left out."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from solver.classes import Class
from solver.problem import Pin
from solver.rules.primitives import Pair, Relation
from solver.rules.primitives.pairs import OVERLAP
from solver.rules.rulebook import Rulebook
from solver.rules.shaping import is_shape
from solver.search.encoding.arrays import bounds, flatten, pack
from solver.search.encoding.timeline import Timeline
from solver.search.encoding.weighting import Weighting
from solver.search.kernels.layout import BANNED, LINK, SAME_PROFESSOR, SAME_ROOM, TIE, Array
from solver.term import Term


def list_ties(
    term: Term, pairs: list[Pair], timeline: Timeline, weighting: Weighting, classes: Array
) -> dict[str, Array]:
    """Rivals may never overlap, and ties are all other pairs. Sets each class's slices, as ``list_links`` does."""
    pinned = classes["time_fixed"].tolist()
    rivals = [[each for each in row if not (pinned[c] and pinned[each])] for c, row in enumerate(term.incompatible)]
    weights = [[weighting.of["H1"]] * len(row) for row in rivals]
    ties: list[dict[tuple[int, int, bool, bool], int]] = [defaultdict(int) for _ in term.classes]
    relations = _Relations(timeline)
    for source, relation, a, b in pairs:
        weight = weighting.of_source(source)
        if not weight or (source.hard and all(_is_pinned(term.classes[c], relation.part) for c in (a, b))):
            continue
        for mine, other, leads in ((a, b, True), (b, a, False)):
            if source.hard and relation == OVERLAP:
                rivals[mine].append(other)
                weights[mine].append(0)
            else:
                key = other, relations.number(relation, leads), is_shape(source), source.hard
                ties[mine][key] = BANNED if source.hard else ties[mine][key] + weight
    listed, classes["rivals_from"], classes["rivals_to"] = flatten(rivals)
    classes["ties_from"], classes["ties_to"] = bounds([len(each) for each in ties])
    classes["ruled"] |= classes["ties_to"] > classes["ties_from"]
    classes["picky"] |= [any(relation == SAME_ROOM for _, relation, *_ in each) for each in ties]
    return {
        "rivals": listed,
        "rival_weights": np.array([weight for row in weights for weight in row], np.int64),
        "ties": np.array([(weight, *key[:3]) for each in ties for key, weight in each.items()], TIE),
        "related": relations.table(),
    }


def _is_pinned(klass: Class, part: Pin) -> bool:
    fixed = {Pin.TIME: klass.fixed.meetings, Pin.ROOM: klass.fixed.room, Pin.PROFESSOR: klass.fixed.professors or None}
    return klass.outside or fixed[part] is not None


class _Relations:
    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self._numbers: dict[tuple[Relation, bool], int] = {}
        self._tables: list[Array] = []

    def number(self, relation: Relation, leads: bool) -> int:
        """For the class that the relation takes first, or for the other."""
        if relation.times is None:
            return SAME_ROOM if relation.part == Pin.ROOM else SAME_PROFESSOR
        if (relation, leads) not in self._numbers:
            table = self._timeline.related(relation.times, relation.dated)
            self._numbers[relation, False] = self._numbers[relation, True] = len(self._tables)
            self._tables.append(pack(table))
            if (table != table.T).any():
                self._numbers[relation, True] += 1
                self._tables.append(pack(table.T))
        return self._numbers[relation, leads]

    def table(self) -> Array:
        return np.array(self._tables) if self._tables else np.zeros((0, 0, 0), np.int64)


def list_links(term: Term, classes: Array) -> dict[str, Array]:
    """For each class, a link to each group that its own group must be taken together with."""
    linked: list[int] = []
    links: list[list[tuple[int, ...]]] = [[] for _ in term.classes]
    for link in Rulebook.of(term).links:
        if not classes["time_fixed"][[*link.first, *link.second]].all():
            middle, end = len(linked) + len(link.first), len(linked) + len(link.first) + len(link.second)
            first, second = (len(linked), middle), (middle, end)
            linked += [*link.first, *link.second]
            for members, slices in ((link.first, first + second), (link.second, second + first)):
                for c in members:
                    links[c].append(slices)
    classes["links_from"], classes["links_to"] = bounds([len(each) for each in links])
    return {"links": np.array([link for each in links for link in each], LINK), "linked": np.array(linked, np.int32)}
