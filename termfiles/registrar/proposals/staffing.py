"""Professors with their targets and habits, and who can teach each course."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from statistics import median_high

from solver import Problem, Professor
from solver.rules.wording import join_names
from termfiles.registrar.proposals.evidence import Evidence, habit, loads_in
from termfiles.registrar.results import Kind, Note
from termfiles.registrar.rows.offerings import Tell

_ROUNDING = Decimal("0.01")


def propose_staffing(problem: Problem, evidence: Evidence, emails: Mapping[str, str], tell: Tell) -> Problem:
    """A target is the professor's load in this term, so that the term's own schedule holds at any tolerance."""
    loads = loads_in(problem, problem.given)
    professors = {name: with_target(Professor(name, Decimal(0)), load) for name, load in loads.items()}
    if rounded := [name for name, professor in professors.items() if professor.tolerance]:
        reason = f"A team's equal split leaves loads that no decimal can give, so these have a tolerance of {_ROUNDING}"
        tell(Note(Kind.PROPOSAL, f"{reason} of their own: {join_names(rounded)}."))
    unstaffed = dict.fromkeys(section.course for section in problem.sections if not section.given.professors)
    former = {name: None for course in unstaffed for name in evidence.teachers[course] if name not in professors}
    for name in former:
        professors[name] = Professor(name, _decimal(median_high(evidence.loads[name])), adjunct=True)
    if former:
        reason = "These teach nothing in this term but have taught a course that is now unstaffed, so they were added"
        tell(Note(Kind.PROPOSAL, f"{reason} as adjuncts, up to their usual load: {join_names(list(former))}."))
    courses = (
        replace(
            course,
            professors=tuple(name for name in evidence.teachers[course.name] if name in professors),
            levels=habit(evidence.course_parts[course.name]),
        )
        for course in problem.courses
    )
    people = (
        replace(professor, levels=habit(evidence.professor_parts[name]), email=emails.get(name, ""))
        for name, professor in professors.items()
    )
    return replace(problem, professors=tuple(people), courses=tuple(courses))


def with_target(professor: Professor, load: Fraction) -> Professor:
    target = _decimal(load)
    return replace(professor, credit_target=target, tolerance=None if target == load else _ROUNDING)


def _decimal(load: Fraction) -> Decimal:
    quotient = Decimal(load.numerator) / load.denominator
    return quotient if round(quotient, 4) == load else quotient.quantize(_ROUNDING)
