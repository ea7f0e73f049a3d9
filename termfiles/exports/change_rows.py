"""Only the sections that differ between two schedules."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from solver import Dates, Placement, Problem, SectionKey
from termfiles.values import write_list

FIRST_HEADINGS = (
    *("change", "course", "section", "professor", "meetings", "room"),  # this order never changes
    *("previous_professor", "previous_meetings", "previous_room"),
)
HEADINGS = (*FIRST_HEADINGS, "crn", "what_changed", "title", "kind", "part_of", "start_date", "end_date")


class Change(NamedTuple):
    kind: str
    key: SectionKey
    before: Placement | None
    after: Placement | None
    what: str


def change_rows(changes: Iterable[Change], old: Problem, new: Problem, term_dates: Dates | None) -> list[list[object]]:
    """The header, then a row for each. A section that has gone is described as it was."""
    rows: list[list[object]] = [list(HEADINGS)]
    for kind, key, before, after, what in changes:
        problem = new if key in new.recorded else old
        section = problem.recorded.get(key)
        row = [kind, *key, *_cells(after), *_cells(before)]
        if not section:  # a start may name one that no records hold any longer
            rows.append([*row, "", what, *[""] * 5])
            continue
        crn = section.crn or problem.recorded.get(section.part_of or key, section).crn
        days = zip(section.dates or (date.min, date.max), term_dates or (None, None), strict=True)
        dates = [usual if own in (date.min, date.max) else own for own, usual in days]
        rows.append([*row, crn, what, problem.course[key.course].title, section.kind, section.part_of, *dates])
    return rows


def _cells(placement: Placement | None) -> tuple[object, ...]:
    return (write_list(placement.professors), placement.meetings, placement.room) if placement else ("", "", "")
