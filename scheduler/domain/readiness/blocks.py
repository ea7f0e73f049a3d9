"""What stands in the way of any valid schedule."""

from collections.abc import Iterator
from dataclasses import replace

from scheduler.domain.readiness.findings import Finding, case, gather
from solver import Problem
from solver.faults import find_faults
from solver.numbers import plain_number
from solver.proofs.counting import counting_reasons
from solver.result import Reason
from solver.term import Term


def find_blocks(problem: Problem) -> list[Finding]:
    """The first stage with any trouble, since the later ones would only repeat it."""
    unrunnable = list(_nothing_yet(problem)) or list(_contradictions(problem))
    found = unrunnable or list(_without_choices(problem)) or list(_impossibilities(problem))
    return [replace(each, mendable=not (unrunnable or each.route)) for each in found]


def _nothing_yet(problem: Problem) -> Iterator[Finding]:
    if not problem.slots and not problem.sections:
        yield Finding("Add the time slots", True, route="slot_grids")
    if not problem.professors and not (problem.sections and problem.settings.allow_staff):
        yield Finding("Add the professors", True, route="professor_table")
    if not problem.courses:
        yield Finding("Add the courses, with their sections", True, route="section_table")
    elif not problem.sections:
        yield Finding("Add the sections to schedule", True, route="section_table")


def _contradictions(problem: Problem) -> Iterator[Finding]:
    faults = (Reason(fault.text, records=(fault.record,)) for fault in find_faults(problem))
    return gather("contradiction", "", faults, blocks=True)


def _without_choices(problem: Problem) -> Iterator[Finding]:
    term = Term.of(problem)
    unstaffed = {each.course.name for each in term.own_classes if not (each.fixed.professors or each.course.professors)}
    if not problem.settings.allow_staff:
        mend = "has nobody who can teach it. Name someone, or allow Staff in the settings."
        cases = (case("course", name, mend) for name in sorted(unstaffed))
        yield from gather("course", "that nobody can teach", cases, blocks=True)
    timeless = sorted({each.course.name for each in term.own_classes if not term.time_choices(each)})
    if timeless and not problem.slots:
        yield Finding("Add the time slots", True, route="slot_grids")
        return
    mend = "needs a {}-credit time slot. Add one under Times, or give the course its own."
    cases = (case("course", name, mend.format(plain_number(problem.course[name].credits))) for name in timeless)
    yield from gather("course", "with no time slot", cases, blocks=True)


def _impossibilities(problem: Problem) -> Iterator[Finding]:
    return gather("thing", "that can't be done", counting_reasons(Term.of(problem)), blocks=True)
