"""Putting a model together."""

from __future__ import annotations

from solver.proofs.model.caps import add_cap
from solver.proofs.model.decisions import Decisions
from solver.proofs.model.hard_rules import add_hard_rules
from solver.proofs.model.logic import total
from solver.proofs.model.pairs import add_link, add_pairs
from solver.proofs.model.penalty import add_penalties
from solver.proofs.model.rooms import add_rooms
from solver.proofs.model.weeks import add_weeks
from solver.rules.primitives import Cap, Link, Pair, WeekCost


def build(decisions: Decisions, *, numbered_rooms: bool = True, assume: bool = False) -> Decisions:
    """An exact, priced model's objective is at least the plain scorer's penalty, and equal to it when minimised.

    The demands are constraints, unless they are only to be assumed so that a core can name some of them.
    """
    add_hard_rules(decisions)
    if decisions.timed:
        add_rooms(decisions, numbered=numbered_rooms)
    add_pairs(decisions, (tie for tie in decisions.ties if isinstance(tie, Pair)))
    add_weeks(decisions, (tie for tie in decisions.ties if isinstance(tie, WeekCost)))
    for tie in decisions.ties:
        decisions.deadline.check()
        if isinstance(tie, Link):
            add_link(decisions, tie)
        elif isinstance(tie, Cap):
            add_cap(decisions, tie)
    if assume:
        decisions.model.add_assumptions(decisions.assumed.values())
    else:
        decisions.model.add_bool_and(decisions.assumed.values())
    if decisions.priced:
        add_penalties(decisions)
        decisions.model.minimize(total(decisions.costs))
    return decisions
