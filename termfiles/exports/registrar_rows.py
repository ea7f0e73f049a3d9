"""A schedule as a registrar loads it: a row for each of a section's meeting patterns."""

from __future__ import annotations

from collections import defaultdict

from solver import Meetings, Placement, Problem, Schedule, Section
from solver.classes import with_parts_in_place
from solver.numbers import plain_number
from solver.times import DAYS, Dates, clock
from termfiles.course_names import subject_and_number
from termfiles.records import section_row

FIRST_HEADINGS = (
    *("subject", "number", "section", "days", "start", "end", "room", "instructor"),  # this order never changes
    *("credits", "load", "start_date", "end_date", "title", "cross_listed_with", "enrollment"),
)
HEADINGS = (*FIRST_HEADINGS, "crn", "kind", "part")


def registrar_rows(problem: Problem, schedule: Schedule, term_dates: Dates | None = None) -> list[list[object]]:
    """The header, then the rows. A section with no time has one row, with blank days and hours.

    A lab or other part goes by its section's name, as the registrar knows it, and has its own name under ``part``.
    """
    rows: list[list[object]] = [list(HEADINGS)]
    for section in with_parts_in_place(problem.sections):
        placement, whole = schedule.get(section.key, Placement()), section.part_of or section.key
        name = (*subject_and_number(whole.course), whole.label)
        facts = _facts(problem, section, placement, term_dates)
        patterns = [
            (days, clock(start), clock(end)) for (start, end), days in days_by_hours(placement.meetings).items()
        ]
        rows += [[*name, *pattern, *facts] for pattern in patterns or [("", "", "")]]
    return rows


def days_by_hours(meetings: Meetings | None) -> dict[tuple[int, int], str]:
    """Such as ``{(540, 590): "MWF"}``."""
    found: dict[tuple[int, int], str] = defaultdict(str)
    for day, start, end in meetings or ():
        found[start, end] += DAYS[day]
    return found


def _facts(problem: Problem, section: Section, placement: Placement, term_dates: Dates | None) -> list[object]:
    course, cells = problem.course[section.course], section_row(section, placement)
    return [
        placement.room,
        cells["professor"],
        plain_number(course.credits),
        cells["load"],
        *(section.dates or term_dates or (None, None)),
        course.title,
        cells["cross_listed_with"],
        cells["enrollment"],
        section.crn,
        section.kind,
        section.key if section.part_of else None,
    ]
