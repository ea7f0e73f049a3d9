"""Making a merged term solve as it is: where the export breaks the department's own rules, it is an exception."""

from collections.abc import Collection
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from math import ceil

import solver
from solver import Pin
from solver.rules.catalog import Violation
from solver.rules.per_professor import load_of
from solver.rules.timetable import Timetable
from solver.term import Term
from termfiles.registrar.proposals.oddities import pin_oddities


def follow_loads(problem: solver.Problem, proposed: Collection[str]) -> solver.Problem:
    """A target that was only proposed becomes the load, where the merged term puts that beyond the tolerance."""
    loads = _loads_beyond(problem)
    professors = (
        replace(each, credit_target=_hundredths(loads[each.name]) + each.release_credits)
        if each.name in loads and each.name in proposed
        else each
        for each in problem.professors
    )
    return replace(problem, professors=tuple(professors))


def pin_staff(problem: solver.Problem, unstaffed: Collection[solver.SectionKey]) -> solver.Problem:
    """Where the term allows no Staff, a section that the export newly leaves unstaffed keeps it."""
    sections = (
        replace(each, given=replace(each.given, professors=(solver.STAFF,)), pinned=each.pinned | {Pin.PROFESSOR})
        if each.key in unstaffed and not problem.settings.allow_staff
        else each
        for each in problem.sections
    )
    return replace(problem, sections=tuple(sections))


def find_conflicts(score: solver.Score) -> list[Violation]:
    """The rules that a start breaks. A run fills in whatever is only undecided."""
    return [each for each in score.hard_violations if each.rule not in ("missing", "no_room", "cross_listing_split")]


def excuse(problem: solver.Problem) -> solver.Problem:
    """Pin the sections concerned. Someone whose load is too far off target gets a tolerance that allows it."""
    problem, _ = pin_oddities(problem)
    loads = _loads_beyond(problem)
    professors = (
        replace(each, tolerance=_hundredths(abs(loads[each.name] - Fraction(each.target))))
        if each.name in loads
        else each
        for each in problem.professors
    )
    return replace(problem, professors=tuple(professors))


def _loads_beyond(problem: solver.Problem) -> dict[str, Fraction]:
    term = Term.of(problem)
    taught = Timetable(term, problem.given).by_professor
    loads = {name: load_of(name, taught.get(name, ())) for name in problem.professor}
    return {
        name: loads[name]
        for name, limits in term.load_limits.items()
        if not limits.least <= loads[name] <= limits.most and loads[name] != limits.excused
    }


def _hundredths(credits: Fraction) -> Decimal:
    return Decimal(ceil(credits * 100)) / 100


def without_professors(problem: solver.Problem, gone: Collection[str]) -> solver.Problem:
    if not gone:
        return problem

    def staying(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(name for name in names if name not in gone)

    def released(each: solver.Section) -> solver.Section:
        team = staying(each.given.professors)
        return (
            each
            if team == each.given.professors
            else replace(each, given=replace(each.given, professors=team), shares=())
        )

    return replace(
        problem,
        professors=tuple(each for each in problem.professors if each.name not in gone),
        courses=tuple(replace(each, professors=staying(each.professors)) for each in problem.courses),
        sections=tuple(map(released, problem.sections)),
    )
