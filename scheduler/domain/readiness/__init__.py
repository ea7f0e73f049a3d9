"""What a term still lacks, or asks that can't be done, found without a search."""

from scheduler.domain.problems import build_problem
from scheduler.domain.readiness.blocks import find_blocks
from scheduler.domain.readiness.doubts import find_doubts
from scheduler.domain.readiness.findings import Finding
from scheduler.models import Plan

__all__ = ["Finding", "check_readiness"]


def check_readiness(plan: Plan) -> list[Finding]:
    """What blocks a run comes first."""
    problem = build_problem(plan)
    return [*find_blocks(problem), *find_doubts(plan, problem)]
