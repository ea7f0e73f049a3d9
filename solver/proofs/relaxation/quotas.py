"""Limits on how many classes of a set fit in one part of the day, which bring H1, rooms and the cap into the bound."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from solver.classes import Class
from solver.deadline import Deadline
from solver.proofs.cliques import covering_cliques, kept_apart
from solver.proofs.domains import Domains, time_fixed
from solver.proofs.packing import Packing
from solver.proofs.sets import union


class Quota(NamedTuple):
    classes: list[int]
    part: int
    size: int


def list_quotas(domains: Domains, deadline: Deadline) -> Iterator[Quota]:
    """Only whole-term classes count, since others can share a time."""
    term, packing = domains.term, Packing(domains)
    times = [domains.class_times(klass) for klass in term.classes]

    def quotas(classes: Sequence[Class], at_once: int) -> Iterator[Quota]:
        for part, in_part in enumerate(domains.parts):
            members = [klass.index for klass in classes if not klass.dates and times[klass.index] & in_part]
            used = union(times[index] for index in members) & in_part
            size = packing.most_apart(used) if at_once == 1 else at_once * packing.cover(used)
            if size < len(members):
                yield Quota(members, part, size)

    for clique in covering_cliques(kept_apart(domains, term.classes)):
        deadline.check()
        if len(clique) > 2:
            yield from quotas([term.classes[index] for index in clique if not term.classes[index].outside], 1)
    limits = [term.problem.settings.max_at_once, len(term.problem.rooms)]
    if at_once := min(filter(None, limits), default=0):
        yield from quotas([klass for klass in term.own_classes if not time_fixed(klass)], at_once)
