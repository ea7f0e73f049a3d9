"""How each department's schedule stands against each of the campus's rules."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from django.core.cache import cache

import solver
from scheduler.domain.policy.applying import narrow_policy, tell_apart
from scheduler.domain.policy.reading import Policy
from scheduler.domain.snapshots import decode_placements, thaw_problems
from scheduler.models import Plan, Schedule
from solver.rules.primitives.caps import Cap, find_crowds
from solver.rules.rulebook import Rulebook
from solver.rules.timetable import Timetable
from solver.term import Term


class Figure(NamedTuple):
    """A rule about totals has ``classes`` of ``out_of`` that count towards its limit."""

    broken: int  # its count
    pinned: int  # more, that pins make exceptions of
    classes: int | None = None
    out_of: int | None = None

    @property
    def kept(self) -> bool:
        return not (self.broken or self.pinned)

    @property
    def share(self) -> int | None:
        """Per cent."""
        return round(100 * (self.classes or 0) / self.out_of) if self.out_of else None


Figures = dict[int, Figure]  # by the rule's key. One that says nothing of a department has none


def measure_policy(policy: Sequence[Policy], schedules: Mapping[Plan, Schedule]) -> dict[Plan, Figures]:
    """Cached by content. A rule that spans departments is measured against the others' ``schedules``."""
    held = {plan: rules for plan in schedules if (rules := [each for each in policy if each.is_for(plan)])}
    beside = {
        plan: [other for other in schedules if other != plan and any(e.spans and other.pk in e.plans for e in rules)]
        for plan, rules in held.items()
    }
    marks = {plan: _digest(plan.department.name, e.snapshot_id, e.placements) for plan, e in schedules.items()}
    marked = {each.row.pk: _digest(each.row.pk, each.rule, each.courses) for each in policy}
    keys = {
        plan: _digest("policy", plan.pk, [marked[e.row.pk] for e in rules], [marks[e] for e in (plan, *beside[plan])])
        for plan, rules in held.items()
    }
    known = cache.get_many(keys.values())
    missing = [plan for plan in held if keys[plan] not in known]
    problems = thaw_problems({schedules[each].snapshot_id for plan in missing for each in (plan, *beside[plan])})
    read = {
        plan: (problems[each.snapshot_id], decode_placements(each.placements))
        for plan, each in schedules.items()
        if each.snapshot_id in problems
    }
    for plan in missing:
        others = [each for other in beside[plan] for each in _named_classes(other, *read[other], held[plan])]
        known[keys[plan]] = _measure(plan, *read[plan], held[plan], others)
    cache.set_many({keys[plan]: known[keys[plan]] for plan in missing}, timeout=None)
    return {plan: known[keys[plan]] for plan in held}


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def _named_classes(
    plan: Plan, problem: solver.Problem, placements: solver.Schedule, policy: Sequence[Policy]
) -> Iterator[solver.Commitment]:
    named = {course.name for each in policy if each.spans for course in each.courses if course.plan == plan.pk}
    for klass in Term.of(problem).own_classes:
        if not named.isdisjoint(klass.courses):
            at = placements.get(klass.keys[0], solver.Placement())
            yield solver.Commitment(klass.keys, at, Decimal(0), dates=klass.dates, department=plan.department.name)


def _measure(
    plan: Plan,
    problem: solver.Problem,
    placements: solver.Schedule,
    policy: Sequence[Policy],
    others: Sequence[solver.Commitment],
) -> Figures:
    courses = tuple(replace(each, incompatible=(), take_together=()) for each in problem.courses)
    problem = replace(problem, courses=courses, commitments=tell_apart(others, policy, set()))
    if not (rules := list(narrow_policy(plan, problem, policy))):
        return {}
    problem = replace(problem, rules=tuple(rule for _, rule in rules))
    score, term, figures = solver.score(problem, placements), Term.of(problem), {}
    placed = Timetable(term, placements).placed
    for row, ((each, _), compiled) in enumerate(zip(rules, Rulebook.of(term).of_row, strict=True)):
        figure = Figure(score.rule_counts[row], sum(e.count for e in score.exceptions if e.row == row))
        if compiled and isinstance(cap := compiled[0], Cap):
            timed = cap.timed(placed)
            if cap.times:
                classes = sum(cap.times(one.meetings) for one in timed)
            else:
                classes = max((len(crowd) for crowd, _ in find_crowds(timed, 0)), default=0)
            figure = figure._replace(classes=classes, out_of=len(timed))
        figures[each.row.pk] = figure
    return figures
