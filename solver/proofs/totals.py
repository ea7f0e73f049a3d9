"""A cap as a maximum. A minimum at some times is a maximum at the others, which no class left out can break."""

from __future__ import annotations

from typing import NamedTuple

from solver.classes import Class
from solver.proofs.domains import NO_TIME, Domains
from solver.proofs.needs import Need
from solver.proofs.sets import where
from solver.rules.primitives import Cap


class Total(NamedTuple):
    """At most ``most`` of ``classes`` have one of ``times``, or without those, meet at once."""

    classes: list[Class]
    times: int | None
    most: int

    @staticmethod
    def of(domains: Domains, cap: Cap) -> Total:
        classes = [klass for klass in domains.ties.classes(cap) if domains.offered(klass) != NO_TIME]
        limit = cap.limit(len(classes))
        if not cap.times:
            return Total(classes, None, limit)
        times = where(time and bool(cap.times(time)) != cap.at_least for time in domains.times)
        return Total(classes, times, len(classes) - limit if cap.at_least else limit)


def hard_totals(domains: Domains) -> list[tuple[Need, Total]]:
    hard = domains.ties.hard.items()
    return [(need, Total.of(domains, tie)) for need, ties in hard for tie in ties if isinstance(tie, Cap)]
