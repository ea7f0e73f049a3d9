"""What a term still lacks, or asks that can't be done, found without a search."""

from django.core.cache import cache

from scheduler.domain.problems import build_problem
from scheduler.domain.readiness.blocks import find_blocks
from scheduler.domain.readiness.doubts import find_doubts
from scheduler.domain.readiness.findings import Finding
from scheduler.domain.readiness.rules import find_rule_doubts
from scheduler.domain.rules.reading import StoredRule, read_rules
from scheduler.domain.snapshots import digest_of
from scheduler.models import Plan

__all__ = ["Finding", "check_readiness"]


def check_readiness(plan: Plan, rules: list[StoredRule] | None = None) -> list[Finding]:
    """What blocks a run comes first. ``rules`` are for a caller that has read them already."""
    rules = read_rules(plan.rules.all()) if rules is None else rules
    problem = build_problem(plan, rules)
    blocks = cache.get_or_set(f"obstacles-{digest_of(problem)}", lambda: find_blocks(problem), timeout=None) or []
    return [*blocks, *find_rule_doubts(rules, problem), *find_doubts(plan, problem)]
