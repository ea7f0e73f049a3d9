"""Whether a column that was passed over names rooms, more courses or single days, or tells am from pm."""

from __future__ import annotations

import re

from termfiles.registrar.cells.codes import read_code, subject_of
from termfiles.registrar.cells.dates import find_dates
from termfiles.registrar.cells.words import is_no_room
from termfiles.registrar.checks.evidence import Finding, Reading
from termfiles.registrar.columns.content import share_passing
from termfiles.registrar.columns.headings import stem
from termfiles.registrar.results import Column
from termfiles.registrar.roles import Role

_ROOM = re.compile(
    r"(?!(?i:fall|spring|summer|winter))[^\W\d_][^\d]{1,30}[ -][A-Z]?(?:\d{3}|[013-9]\d{3}|(?<=Hall )\d+)[A-Z]?"
)
_NOON = 12 * 60


def check_rooms(reading: Reading, column: Column, cells: dict[int, str], hints: dict[Role, int]) -> Finding | None:
    if hints or reading.column(Role.ROOM) or any(row.rooms for row in reading.rows):
        return None
    subjects = {subject_of(course) for course in {row.course for row in reading.rows}}
    places = [text for text in set(cells.values()) if not is_no_room(text)]
    roomy = share_passing(lambda text: _ROOM.fullmatch(text) and subject_of(text) not in subjects, places)
    if len(places) < 2 or roomy < 0.8 or 2 * len(cells) < sum(bool(row.meetings) for row in reading.rows):
        return None
    instead = {column.position: Role.ROOM}
    return Finding("No class has a room, and this may name them.", len(cells), column, instead, [instead])


def check_courses(reading: Reading, column: Column, cells: dict[int, str], hints: dict[Role, int]) -> Finding | None:
    used, headers = reading.column(Role.COURSE, Role.NUMBER), reading.table.headers
    if not used or not column.header or stem(headers[column.position]) != stem(headers[used.position]):
        return None
    own = {row.number: row.cell(used.position) for row in reading.table.rows}
    like = read_code if used.role is Role.COURSE else str.isdigit
    others = [
        number for number, text in cells.items() if like(text) and text not in own[number] and own[number] not in text
    ]
    reason = f"{len(others):,} of the rows have a second course here. Give each section a row of its own."
    return Finding(reason, len(others), column) if others else None


def check_one_days(reading: Reading, column: Column, cells: dict[int, str], hints: dict[Role, int]) -> Finding | None:
    further = {row.row for rows in reading.running for row in rows[1:]}
    if Role.DATES not in hints or not cells.keys() <= further or not all(map(find_dates, column.samples)):
        return None
    instead = {column.position: Role.DATES}
    return Finding("Its rows may meet only on that day, as exams do.", len(cells), column, instead, [instead])


def check_halves(reading: Reading, column: Column, cells: dict[int, str], hints: dict[Role, int]) -> Finding | None:
    if not all(re.fullmatch(r"(?i)[ap]\.?m\.?", text) for text in column.samples):
        return None
    late = (row.meetings for row in reading.rows if cells.get(row.row, "").casefold().startswith("p"))
    wrong = sum(all(meeting.end < _NOON for meeting in meetings) for meetings in late if meetings)
    reason = f"It says pm for {wrong:,} of the classes that read as morning. Write am or pm in the times themselves."
    return Finding(reason, wrong, column) if wrong else None
