"""Reads each row of a table, with help from the rows above it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from termfiles.errors import quoted
from termfiles.registrar.cells import words
from termfiles.registrar.cells.codes import Code, as_digits, course_name, joint_courses, read_code, read_label
from termfiles.registrar.cells.dates import comes_day_first
from termfiles.registrar.cells.hours import lines_of
from termfiles.registrar.cells.people import habit_of
from termfiles.registrar.cells.term_names import read_season, term_in_title
from termfiles.registrar.columns.spellings import find_spellings
from termfiles.registrar.columns.tables import Table, course_in_heading
from termfiles.registrar.results import Kind, Note
from termfiles.registrar.roles import HOURS, PEOPLE, WEEKDAYS, Role
from termfiles.registrar.rows.amounts import read_amounts
from termfiles.registrar.rows.cells import Cells
from termfiles.registrar.rows.dating import read_dates
from termfiles.registrar.rows.offerings import Offering, Tell
from termfiles.registrar.rows.staffing import read_staffing
from termfiles.registrar.rows.standing import is_called_off
from termfiles.registrar.rows.times import read_rooms, read_times
from termfiles.registrar.terms import titled_term
from termfiles.tables import Row

_TOTAL = re.compile(r"(?i)(?:grand |sub-? ?)?totals?\b|page \d|count\b")
_DITTO = frozenset({'"', "''", "”", "〃", "ditto", "Ditto", "same", "same as above", "Same as above"})
_DATED = (Role.START_DATE, Role.END_DATE, Role.DATES, Role.MEETINGS)


class RowReader:
    def __init__(self, table: Table, tell: Tell) -> None:
        self.table, self.tell = table, tell
        self.habit = habit_of(self._texts(Role.PROFESSOR))
        self.day_first = comes_day_first(self._texts(*_DATED))
        courses = [text for text in self._texts(Role.COURSE) if not _TOTAL.match(text)]
        self.coded = 2 * sum(bool(read_code(text)) for text in courses) > len(courses)
        self.c_is_closed = "O" in self._texts(Role.STATUS) and "C" in self._texts(Role.STATUS)
        self.dotted = any(re.fullmatch(r"\d+\.\d{3}", text) for text in self._texts(Role.CRN))  # else 6.010 is a number
        self.spellings = list(find_spellings(self._texts))
        self.above: Offering | None = None
        self.subject = self.term = ""
        self.titled = titled_term(table)
        self.heading = course_in_heading(table.titles[-1]) if table.titles else None

    def _texts(self, *roles: Role) -> set[str]:
        positions = [at for role in roles for at in self.table.positions.get(role, ())]
        return {row.cell(at) for row in self.table.rows for at in positions} - {""}

    def read(self) -> Iterator[Offering]:
        if self.day_first is None:
            reason = "Its dates could have the month or the day first, and were read with the month first."
            self.tell(
                Note(Kind.DATES, f"{reason} If that is wrong, write them like 2027-01-11.", self.table.sheet.where)
            )
        if self.c_is_closed:
            reason = "Its statuses are O and C, so C was read as closed, not cancelled."
            self.tell(Note(Kind.SECTION, reason, self.table.sheet.where))
        for spelling in self.spellings:
            self.tell(Note(Kind.TIME, spelling.reason, self.table.sheet.where))
        for row in _without_dittos(self.table.rows):
            cells = Cells(self._respelled(row) if self.spellings else row, self.table.positions)
            if self._is_heading(row, cells):
                self._skip(row, Kind.HEADING, "is a heading or a total, not a section.")
                self.heading = course_in_heading(row) or self.heading
                if Role.TERM not in self.table.positions and len(row.cells) < 3:
                    self.term = term_in_title(" ".join(row.cells)) or self.term
            elif offering := self._identify(row, cells):
                if self._has_odd_course(cells):
                    offering.note(
                        Kind.SECTION, "has a course that is not a code like the others. It was kept as written."
                    )
                self._fill(cells, offering)
                self.above = offering
                yield offering
            else:
                self._skip(row, Kind.UNREADABLE, "names no course. Give one like MATH 140.")
                self.above = None

    def _respelled(self, row: Row) -> Row:
        cells = list(row.cells)
        for roles, usual, _ in self.spellings:
            for at in (at for role in roles for at in self.table.positions.get(role, ()) if at < len(cells)):
                cells[at] = usual(cells[at])
        return row._replace(cells=tuple(cells))

    def _has_odd_course(self, cells: Cells) -> bool:
        if course := cells.one(Role.COURSE):
            return self.coded and not read_code(course) and not joint_courses(course)
        return not re.fullmatch(r"[\w.-]*\d[\w.-]*|", as_digits(cells.one(Role.NUMBER)))

    def _skip(self, row: Row, kind: Kind, reason: str) -> None:
        text = quoted(", ".join(filter(None, row.cells)))
        self.tell(Note(kind, f"{text} {reason}", self.table.sheet.where, row.number))

    def _is_heading(self, row: Row, cells: Cells) -> bool:
        filled = [cell for cell in row.cells if cell]
        if self.table.header and row.cells == self.table.header.cells:
            return True
        if len(set(filled)) == 1:
            return bool(row.cells[0]) or not cells.any(*PEOPLE, *HOURS, Role.SECTION)
        return bool(_TOTAL.match(filled[0])) and not cells.any(Role.MEETINGS, Role.DAYS, Role.TIMES, *WEEKDAYS)

    def _identify(self, row: Row, cells: Cells) -> Offering | None:
        """A row that leaves its course blank is another section of the course above, or more of the same section."""
        label, crn = read_label(cells.one(Role.SECTION))
        above, crn = self.above, as_digits(cells.one(Role.CRN), dotted=True) or crn
        if code := self._code(cells):
            label = label or code.label
        elif not above or not _may_follow(cells, above):
            return None
        elif label or (crn and crn != above.crn):
            code = Code(above.course, title=above.title)
        elif cells.any(*HOURS, *PEOPLE, Role.ROOM):
            return Offering(
                above.file, row.number, above.course, above.label, above.term, above.crn, above.title, continues=True
            )
        else:
            return None
        self.term = " ".join(filter(None, (cells.one(Role.TERM), self._year(cells)))) or self.term
        title = cells.one(Role.TITLE) or code.title
        where = self.table.sheet.where
        return Offering(where, row.number, code.course, label, self.term, crn, title)

    def _year(self, cells: Cells) -> str:
        season = read_season(cells.one(Role.TERM))
        return cells.one(Role.YEAR) if season and not season.year else ""

    def _code(self, cells: Cells) -> Code | None:
        if text := cells.one(Role.COURSE):
            if code := read_code(text):
                return code
            return Code(text) if not self.coded or cells.any(*HOURS, *PEOPLE) else None
        if not {Role.COURSE, Role.NUMBER} & self.table.positions.keys():
            return self.heading if cells.any(Role.SECTION) else None
        self.subject = cells.one(Role.SUBJECT) or self.subject
        if not (number := as_digits(cells.one(Role.NUMBER), self.dotted)) or not self.subject:
            return None
        number, label = number.split("-") if re.fullmatch(r"\w+-\w+", number) else (number, "")
        return Code(course_name(self.subject, number), label)

    def _fill(self, cells: Cells, offering: Offering) -> None:
        offering.department, offering.cross_listing = cells.one(Role.DEPARTMENT), cells.one(Role.CROSS_LISTING)
        offering.cancelled = is_called_off(cells, offering, self.c_is_closed)
        kinds = [lines_of(kind) for kind in cells.all(Role.KIND) if kind]
        offering.kind = cells.one(Role.KIND)
        offering.room_kind, offering.campus = cells.one(Role.ROOM_KIND), cells.one(Role.CAMPUS)
        offering.exam = any(all(map(words.is_exam, lines)) for lines in kinds)
        if offering.exam or offering.cancelled:
            rooms = []
        else:
            season = read_season(offering.term or self.titled)
            dates = read_dates(cells, offering, bool(self.day_first), season.year if season else 0)
            rooms = read_rooms(cells, read_times(cells, offering, dates), bool(offering.meetings))
        read_staffing(cells, offering, self.habit)
        read_amounts(cells, offering, rooms)


def _without_dittos(rows: Sequence[Row]) -> Iterator[Row]:
    above = Row(0, ())
    for row in rows:
        if not _DITTO.isdisjoint(row.cells):
            row = row._replace(
                cells=tuple(above.cell(at) if cell in _DITTO else cell for at, cell in enumerate(row.cells))
            )
        yield (above := row)


def _may_follow(cells: Cells, above: Offering) -> bool:
    """Whether a row leaves its course blank, and says nothing against its being the course above."""
    same_subject = above.course.casefold().startswith(cells.one(Role.SUBJECT).casefold())
    return not cells.any(Role.COURSE, Role.NUMBER) and same_subject and cells.one(Role.TITLE) in ("", above.title)
