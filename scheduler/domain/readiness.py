"""What a term still lacks, or asks that can't be done, found without a search."""

from collections.abc import Iterator
from dataclasses import dataclass

from scheduler.domain.problems import build_problem
from scheduler.models import Plan
from solver import Problem
from solver.faults import find_faults
from solver.result import Reason


@dataclass(frozen=True)
class Finding:
    """One kind of trouble, with each case of it. ``route`` is the page of the plan that mends them all, if one does."""

    title: str
    blocks: bool  # no valid schedule can be had until it is mended
    cases: tuple[Reason, ...]
    route: str = ""


def check_readiness(plan: Plan) -> list[Finding]:
    """What blocks a run comes first."""
    problem = build_problem(plan)
    if missing := list(_missing(problem)):
        return missing
    faults = tuple(Reason(fault.text, records=(fault.record,)) for fault in find_faults(problem))
    return [Finding("Records that contradict each other", True, faults)] if faults else []


def _missing(problem: Problem) -> Iterator[Finding]:
    if not problem.sections:
        yield Finding("No sections yet", True, (Reason("A section is one offering of a course."),), "sections")
