"""The campus's rules, for the registrar to edit and for a department to read."""

from collections.abc import Iterator

from django.http import HttpResponse
from django.shortcuts import render

import solver
from scheduler.access import Action
from scheduler.domain.policy.applying import narrow_policy
from scheduler.domain.policy.reading import Policy, policy_for, read_policy
from scheduler.models import Plan, Term
from scheduler.templatetags.common import when
from scheduler.views.guards import Request, guard
from scheduler.views.rules.lines import Line
from scheduler.views.rules.owners import Owner
from solver.numbers import join_names
from solver.rules.sentences import some_of


@guard(Action.ADMINISTER, Term)
def policy_page(request: Request, term: Term) -> HttpResponse:
    owner = Owner.of(term)
    lines = [Line.of(each)._replace(reach=_reach(each), warning=_warning(each)) for each in read_policy(term.pk)]
    return render(request, "rules/policy.html", {"lines": lines, "ready_made": owner.ready_made} | owner.context())


def _reach(policy: Policy) -> str:
    if policy.spans:
        return f"Across {join_names(some_of(sorted({each.department for each in policy.courses})))}"
    if policy.departments is None:
        return "Every department"
    return join_names(some_of(sorted(policy.departments.values())))


def _warning(policy: Policy) -> str:
    if policy.idle or policy.loss or policy.rule == policy.stated:
        return policy.idle
    return "Something that it named has been deleted, and it goes on without that."


def policy_lines(plan: Plan, problem: solver.Problem) -> Iterator[Line]:
    """Those that bear on a department, as the registrar wrote them."""
    policy = policy_for(plan)
    held = {each.row.pk for each, _ in narrow_policy(plan, problem, policy)}
    published = {each.department for each in problem.commitments}
    for each in policy:
        others = {course.department for course in each.courses if each.spans and course.plan != plan.pk}
        waiting = join_names(some_of(sorted(others - published)))
        if each.row.pk in held or each.spans:
            reach = waiting and f"Your runs take in the classes of {waiting} once they are published"
            yield Line(each, when(str(each)), reach=reach)
