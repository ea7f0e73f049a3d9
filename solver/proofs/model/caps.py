"""Limits on how many of some classes have certain times, or meet at once."""

from __future__ import annotations

from solver.proofs.domains import time_fixed
from solver.proofs.model.decisions import Decisions
from solver.proofs.model.sharing import crowds, limit_crowd, size_of, times_of
from solver.proofs.totals import Total
from solver.rules.primitives import Cap


def add_cap(decisions: Decisions, cap: Cap) -> None:
    classes, times, most = Total.of(decisions.domains, cap)
    users = times_of(decisions, classes)
    if times is None:
        found = list(crowds(decisions, users))
    else:
        counted = {klass: [each for time, each in at.items() if times >> time & 1] for klass, at in users.items()}
        found = [{klass: literals for klass, literals in counted.items() if literals}]
    found = [crowd for crowd in found if len(crowd) > most]
    if not cap.source.hard:
        over = decisions.model.new_int_var(0, max(map(len, found), default=most) - most, "")
        decisions.charge(cap.source, [(over, 1)])
        for crowd in found:
            decisions.model.add(size_of(crowd) <= most + over)
    elif not cap.at_least:
        for crowd in found:
            limit_crowd(decisions, crowd, most, time_fixed)
    elif found and not (classes and all(map(time_fixed, classes))):
        decisions.model.add(size_of(found[0]) <= most)
