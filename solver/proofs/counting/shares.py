"""Musts on how many classes have certain times, which one alone or two together ask too much of."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from solver.classes import Class
from solver.deadline import Deadline
from solver.problem import Record
from solver.proofs.causes.cause import Cause
from solver.proofs.causes.phrases import counted, limit_sentences, listing
from solver.proofs.domains import Domains, time_fixed
from solver.proofs.needs import Need, rows_of, scheduled
from solver.proofs.scope import essential_limits
from solver.proofs.totals import Total, hard_totals

MOST_PAIRED = 30  # caps


def share_causes(domains: Domains, times: Mapping[Class, int], deadline: Deadline) -> Iterator[Cause]:
    """``times`` has each class's open times."""
    passed = []
    for need, total in hard_totals(domains):
        deadline.check()
        if total.times is not None and not (total.classes and all(map(time_fixed, total.classes))):
            pinned = sum(bool(domains.offered(k) & total.times) for k in total.classes if time_fixed(k))
            cap = need, total._replace(most=max(total.most, pinned) if pinned else total.most)
            if cause := _overrun(domains, [cap], times):
                yield cause
            else:
                passed.append(cap)
    for two in combinations(passed[-MOST_PAIRED:], 2):
        deadline.check()
        if cause := _overrun(domains, two, times):
            yield cause


def _overrun(domains: Domains, caps: Sequence[tuple[Need, Total]], times: Mapping[Class, int]) -> Cause | None:
    """Count the classes that have no time left but those that count against one of the caps."""
    against: dict[Class, int] = {}
    for _, total in caps:
        against |= {klass: against.get(klass, 0) | (total.times or 0) for klass in total.classes}
    caught = [klass for klass, counting in against.items() if times[klass] and not times[klass] & ~counting]
    if len(caught) <= (most := sum(total.most for _, total in caps)):
        return None
    needs = essential_limits(
        domains, caught, lambda left: sum(not left.open_times(k) & ~against[k] for k in caught) > most
    )
    needs |= {need for need, _ in caps}
    rules = listing(row + 1 for row in rows_of(need for need, _ in caps))
    which = f"both of rules {rules}" if len(caps) > 1 else f"rule {rules}"
    text = f"No choice of times for {counted(len(against), 'section')} can keep {which}."
    records = tuple(Record("rule", str(row + 1)) for row in rows_of(needs))
    sentences = [text, *limit_sentences(domains.problem, needs)]
    return Cause(" ".join(sentences), frozenset(needs).union(map(scheduled, caught)), "shares", records)
