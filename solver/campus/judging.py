"""The plain scorer's word on a whole campus."""

from __future__ import annotations

from collections.abc import Hashable, Iterable

from solver.campus.allowances import Allowances
from solver.campus.ledger import Ledger
from solver.campus.neighbours import make_views
from solver.campus.outcome import Clash, Reconciliation
from solver.campus.views import Spots, View
from solver.problem import Rule
from solver.rules.catalog import Violation
from solver.scoring import score

Scored = list[tuple[View, tuple[Violation, ...]]]


def score_views(rules: tuple[Rule, ...], spots: Spots, ledger: Ledger) -> Scored:
    """Each department's violations and exceptions, as if all the others had published."""
    views = make_views(rules, spots, ledger, rooms=True)
    scores = (score(view.term.problem, view.schedule(spots)) for view in views)
    return [(view, (*each.violations, *each.exceptions)) for view, each in zip(views, scores, strict=True)]


def sum_up(scored: Scored, spots: Spots, allowances: Allowances) -> Reconciliation:
    schedules, penalties, campus_penalty = {}, {}, 0
    to_mend, allowed = list[Clash](), list[Clash]()
    for view, violations in scored:
        penalty = sum(each.points for each in violations if view.is_own(each))
        if party := view.party:
            moved = (each for each in view.members if each.party is party and spots[each] != each.home)
            rows = {key: each.placement(spots[each]) for each in moved for key in each.klass.keys}
            schedules[party.name], penalties[party.name] = {**party.department.schedule, **rows}, penalty
        else:
            campus_penalty = penalty
        beyond = {each for each, _ in allowances.beyond(view, violations)}
        for each in filter(view.is_broken, violations):
            (to_mend if each in beyond else allowed).append(view.clash(each))
    alone = {view.party.name: view.party.alone.penalty for view, _ in scored if view.party}
    unsettled = once_each(to_mend)
    settled_on = set(map(matter_of, unsettled))
    left_alone = tuple(each for each in once_each(allowed) if matter_of(each) not in settled_on)
    return Reconciliation(schedules, penalties, unsettled, campus_penalty, left_alone, len(unsettled), alone)


def once_each(clashes: Iterable[Clash]) -> tuple[Clash, ...]:
    """Both departments see a clash between them."""
    found: dict[Hashable, Clash] = {}
    for each in clashes:
        found.setdefault(matter_of(each), each)
    return tuple(found.values())


def matter_of(clash: Clash) -> Hashable:
    return clash.rule, frozenset(clash.classes), clash.professor, clash.room, clash.stated, clash.department
