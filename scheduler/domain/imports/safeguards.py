"""The rules that exports propose, kept up to date in a stored term for as long as nobody has changed them."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any, NamedTuple

import solver
from scheduler.domain.imports.versions import Versions
from scheduler.domain.rules.losses import LISTS, names_lost, without
from termfiles.registrar.proposals.safeguards.proposing import propose_safeguards


class Renewal(NamedTuple):
    superseded: list[solver.Rule]  # of the stored ones
    added: list[solver.Rule]
    proposed: tuple[solver.Rule, ...]  # for the next import to compare with, those that are switched off too


def renew_rules(versions: Versions, merged: solver.Problem, off: Collection[str], changed: bool) -> Renewal:
    """They are found anew from the merged term, since an export may have only some of its subjects.

    A term that no export has shaped gets none. One whose records have not ``changed`` keeps those that it has.
    """
    stored, last = versions.stored, {_identity(rule): rule for rule in versions.last.rules}
    if stored.sections and not last and not (changed and versions.last.sections):
        return Renewal([], [], ())
    gone = names_lost(versions.last, stored) if last else set()
    as_proposed = {_sorted(without(rule, gone)) for rule in last.values()}
    untouched = {_identity(rule): rule for rule in stored.rules if _sorted(rule) in as_proposed}
    settled = (last.keys() | map(_identity, stored.rules)) - untouched.keys()
    found = {
        _identity(rule): (each.key, rule)
        for each in propose_safeguards(replace(merged, rules=()))
        for rule in each.rules
    }
    wanted = {} if changed else dict(untouched)
    for identity, (key, rule) in found.items():
        if key in off or identity in settled:
            wanted.pop(identity, None)
        else:
            wanted.setdefault(identity, rule)
    kept = {key for key in wanted.keys() & untouched.keys() if _sorted(wanted[key]) == _sorted(untouched[key])}
    declined = {identity: rule for identity, (key, rule) in found.items() if key in off}
    return Renewal(
        [rule for identity, rule in untouched.items() if identity not in kept],
        [rule for identity, rule in wanted.items() if identity not in kept],
        tuple((declined | {key: rule for key, rule in last.items() if key in settled} | wanted).values()),
    )


def _identity(rule: solver.Rule) -> tuple[str, str]:
    return rule.kind, rule.note


def _sorted(rule: solver.Rule) -> solver.Rule:
    """Saving a rule's form may reorder its lists."""
    lists: dict[str, Any] = {part: tuple(sorted(getattr(rule, part))) for part in LISTS}
    return replace(rule, **lists)
