"""Musts on how many classes have certain times, which one alone or two together ask too much of."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from solver.classes import Class
from solver.deadline import Deadline
from solver.proofs.causes.cause import Cause
from solver.proofs.causes.phrases import counted, limit_sentences, listing
from solver.proofs.domains import Domains, time_fixed
from solver.proofs.needs import Need, NeedKind, rows_of, scheduled
from solver.proofs.packing import Packing
from solver.proofs.scope import essential_limits
from solver.proofs.sets import union
from solver.proofs.totals import Total, hard_totals

MOST_PAIRED = 30  # caps


def share_causes(domains: Domains, times: Mapping[Class, int], deadline: Deadline) -> Iterator[Cause]:
    """``times`` has each class's open times."""
    passed, totals = [], hard_totals(domains)
    at_once = [({need}, total) for need, total in totals if total.times is None]
    if totals and (rooms := domains.problem.room):
        housed = [klass for klass in domains.term.own_classes if domains.fitting(klass)]
        at_once.append(({Need(NeedKind.ROOM, name) for name in rooms}, Total(housed, None, len(rooms))))
    for need, total in totals:
        deadline.check()
        if total.times is not None and not (total.classes and all(map(time_fixed, total.classes))):
            pinned = sum(bool(domains.offered(k) & total.times) for k in total.classes if time_fixed(k))
            cap = need, total._replace(most=max(total.most, pinned) if pinned else total.most)
            if cause := _overrun(domains, [cap], times) or _crowded_out(domains, *cap, at_once):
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
    return _cause(domains, text, needs, caught)


def _crowded_out(
    domains: Domains, need: Need, total: Total, at_once: Sequence[tuple[set[Need], Total]]
) -> Cause | None:
    """The classes that a cap sends to its other times must fit there."""
    for needs, limit in at_once:
        limited = set(limit.classes)
        free = [klass for klass in total.classes if klass in limited and not (klass.dates or time_fixed(klass))]
        if (sent := len(free) - total.most) > 0:
            others = union(map(domains.offered, free)) & ~(total.times or 0)
            if sent > (places := limit.most * Packing(domains).cover(others)):
                text = f"Rule {need.row + 1} sends at least {counted(sent, 'section')} to times that hold {places}"
                why = "" if rows_of(needs) else " by the cap" if Need(NeedKind.CAP) in needs else ", one to a room"
                return _cause(domains, f"{text}, since only {limit.most} can meet at once{why}.", {need, *needs}, free)
    return None


def _cause(domains: Domains, text: str, needs: set[Need], classes: Sequence[Class]) -> Cause:
    """It is linked by its rules, and not section by section."""
    rules = Cause(" ".join([text, *limit_sentences(domains.problem, needs)]), frozenset(needs), "shares")
    return replace(rules, needs=rules.needs.union(map(scheduled, classes)), records=rules.reason(domains.term).records)
