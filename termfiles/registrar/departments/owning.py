"""Which department each course, class and room belongs to."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from solver import Problem, SectionKey
from solver.classes import cross_listed_groups
from termfiles.course_names import subject_and_number

_ENOUGH_TO_OWN = Fraction(2, 3)  # of the minutes that a room is in use


def find_codes(departments: Mapping[str, str]) -> dict[str, str]:
    """What each course is filed under, given the department that the file names for it, if any.

    One with none goes with the rest of its subject, or else under its subject. A plain name has no subject.
    """
    named: dict[str, Counter[str]] = defaultdict(Counter)
    for course, department in departments.items():
        if department:
            named[_subject(course)][department] += 1
    usual = {subject: counts.most_common(1)[0][0] for subject, counts in named.items() if subject}
    return {
        course: department or usual.get(_subject(course), _subject(course))
        for course, department in departments.items()
    }


def _subject(course: str) -> str:
    subject, number = subject_and_number(course)
    return subject if any(map(str.isdigit, number)) else ""


def assign_sections(
    problem: Problem, departments: Mapping[str, str], held: Mapping[SectionKey, str]
) -> dict[SectionKey, str]:
    """Each section's department, given each course's. A class stays whole, and parts stay with their section.

    Of the departments that list a class, it goes to the one that has ``held`` it so far, or else to the first.
    """
    tied = (
        replace(each, cross_listed_with=(*each.cross_listed_with, each.part_of)) if each.part_of else each
        for each in problem.sections
    )
    found: dict[SectionKey, str] = {}
    for family in cross_listed_groups(Problem(sections=tuple(tied))):
        listing = [departments[each.course] for each in family if not each.part_of]
        holders = {held.get(each.key) for each in family}
        owner = next((name for name in listing if name in holders), listing[0])
        found |= {each.key: owner for each in family}
    return found


def propose_owners(problem: Problem, departments: Mapping[SectionKey, str]) -> dict[str, str]:
    """By room. One that no department has most of the use of is left out."""
    minutes: dict[str, Counter[str]] = defaultdict(Counter)
    for first, *_ in cross_listed_groups(problem):
        if first.given.meetings and (room := first.given.room or "") in problem.room:
            minutes[room][departments[first.key]] += first.given.meetings.weekly_minutes
    return {
        room: name
        for room, used in minutes.items()
        for name, most in used.most_common(1)
        if most >= _ENOUGH_TO_OWN * used.total()
    }
