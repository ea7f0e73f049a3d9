"""Rules that can't do all that they say."""

from django.core.cache import cache

import solver
from scheduler.domain.policy.reading import read_campus_rules
from scheduler.domain.problems import build_problem
from scheduler.domain.rules.reading import read_rule
from scheduler.domain.snapshots import digest_of
from scheduler.models import AnyRule, CampusRule
from solver.faults import find_faults
from solver.rules.review import idle_rules


def find_idle(problem: solver.Problem) -> dict[solver.Rule, str]:
    """A warning for each of its own. There are none while the term contradicts itself, or has no sections yet."""
    if not (problem.rules and problem.sections):
        return {}
    by_position = cache.get_or_set(
        f"idle-{digest_of(problem)}", lambda: {} if find_faults(problem) else idle_rules(problem), timeout=None
    )
    return {rule: text for row, text in (by_position or {}).items() if not (rule := problem.rules[row]).campus}


def warn_about(row: AnyRule) -> str:
    if isinstance(row, CampusRule):
        return read_campus_rules([row])[0].idle
    if not (stored := read_rule(row)).in_force:
        return ""
    return find_idle(build_problem(row.plan, [stored])).get(stored.rule, "")
