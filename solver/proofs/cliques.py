"""Sets of classes that must all meet at different times."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from solver.classes import Class
from solver.proofs.domains import NO_TIME, Domains, time_fixed
from solver.proofs.sets import bits


def kept_apart(domains: Domains, classes: Iterable[Class]) -> dict[int, int]:
    """By index, the set of other ``classes`` that H1 or a must keeps each from. Two pinned times are excused."""
    fixed = {klass.index: time_fixed(klass) for klass in classes if domains.offered(klass) != NO_TIME}
    rivals = ((a, {*domains.term.incompatible[a], *domains.ties.apart.get(a, ())}) for a in fixed)
    found = ((a, sum(1 << b for b in others if b in fixed and not (fixed[a] and fixed[b]))) for a, others in rivals)
    return {index: others for index, others in found if others}


def covering_cliques(neighbours: Mapping[int, int]) -> Iterator[list[int]]:
    """Cliques, grown greedily, that between them hold every edge of a graph."""
    uncovered = dict(neighbours)
    for first in neighbours:
        while uncovered[first]:
            clique, common, among = [first], neighbours[first], uncovered[first]
            while common:
                clique.append(_best_connected(neighbours, among, common))
                common = among = common & neighbours[clique[-1]]
            members = sum(1 << each for each in clique)
            for each in clique:
                uncovered[each] &= ~members
            yield sorted(clique)


def _best_connected(neighbours: Mapping[int, int], among: int, common: int) -> int:
    best, most, everyone = -1, -1, common.bit_count() - 1
    for each in bits(among):
        if (shared := (neighbours[each] & common).bit_count()) > most:
            best, most = each, shared
            if shared == everyone:
                break
    return best
