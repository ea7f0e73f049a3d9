"""A sheet as a table: its header, the rows under it, and its layout."""

from __future__ import annotations

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from xlsxwriter.utility import xl_col_to_name

from termfiles.names import squeeze
from termfiles.registrar.cells.codes import Code, read_code
from termfiles.registrar.cells.languages import english_headers
from termfiles.registrar.cells.term_names import term_in_title
from termfiles.registrar.columns.content import TELLS, share_passing
from termfiles.registrar.columns.headings import SURE, rank, suggested_roles
from termfiles.registrar.columns.matching import Matcher
from termfiles.registrar.columns.samples import sample_column, with_english_days
from termfiles.registrar.results import Basis, Column, Layout
from termfiles.registrar.roles import WEEKDAYS, Role
from termfiles.tables import Row, Sheet

_ROWS_SEARCHED = 40
_WIDEST = 300
_UNUSED = Role.IGNORED, Basis.NONE
_DATED_HEADER = re.compile(r"[A-Za-z][a-z]{4,} 20\d\d")
_DATA = (Role.MEETINGS, Role.TIMES, Role.START_TIME, Role.START_DATE)


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    titles: Sequence[Row]
    header: Row | None
    rows: Sequence[Row]
    layout: Layout
    positions: Mapping[Role, Sequence[int]]
    corrected: bool  # whether the user changed any role
    headers: Sequence[str]  # in English


def find_table(sheet: Sheet, mappings: Mapping[str, Mapping[int, Role]], tried: Mapping[int, Role]) -> Table:
    """``tried`` are roles that the checks put forward, which give way to the user's."""
    at, has_header = _top(sheet.rows)
    header, rows = sheet.rows[at] if has_header else None, sheet.rows[at + has_header :]
    width = min(max(len(row.cells) for row in sheet.rows[at:]), _WIDEST)
    headers = [header.cell(position) if header else "" for position in range(width)]
    body = [row for row in rows if sum(map(bool, row.cells)) > 1 and not (header and row.cells == header.cells)]
    sampled = [sample_column(text, body, position) for position, text in enumerate(english_headers(headers))]
    signature = _signature(header.cells if header else [str(width)])
    usual = list(map(with_english_days, sampled))
    found = guessed = Matcher(usual, {}).match()
    changes = {at: role for at, role in mappings.get(signature, {}).items() if role != guessed.get(at, _UNUSED)[0]}
    if signature in mappings or tried:
        chosen = mappings.get(signature, {})
        found = Matcher(usual, {**tried, **chosen}).match()
        found |= {at: (role, Basis.CONTENT) for at, role in tried.items() if at not in chosen}
    columns, positions = [], defaultdict(list)
    for position, (text, (_, values, _)) in enumerate(zip(headers, sampled, strict=True)):
        role, basis = found.get(position, _UNUSED)
        samples = tuple(value[:80] for value in islice(dict.fromkeys(values), 3))
        columns.append(Column(position, xl_col_to_name(position), text, samples, role, basis))
        positions[role].append(position)
    for group in positions.values():
        group.sort(key=lambda position: rank(headers[position]))
    headed = Role.SECTION in positions and any(map(course_in_heading, sheet.rows[max(at - 1, 0) : at + 2]))
    missing = tuple(_missing({*positions, Role.COURSE} if headed and Role.NUMBER not in positions else set(positions)))
    layout = Layout(sheet.where, signature, header.number if header else None, len(rows), tuple(columns), missing)
    return Table(
        sheet, sheet.rows[:at], header, rows, layout, dict(positions), bool(changes), [each.header for each in sampled]
    )


def course_in_heading(row: Row) -> Code | None:
    """Some reports name each course once, in a row of its own above its sections."""
    filled = [cell for cell in row.cells if cell]
    return read_code(filled[0]) if len(filled) == 1 and not term_in_title(filled[0]) else None


def _top(rows: Sequence[Row]) -> tuple[int, bool]:
    """Where the table starts, and whether its first row is a header."""
    top = rows[:_ROWS_SEARCHED]
    named = list(map(_named_roles, top))
    widths = [sum(map(bool, row.cells)) for row in top]
    best = named.index(max(named))
    if named[best] >= 3 and widths[best] > 1:
        return best, True
    first = next(at for at, width in enumerate(widths) if width > max(widths) / 2)
    return first, not _holds_data(top[first]) and not share_passing(TELLS[Role.NUMBER], top[first].cells)


def _named_roles(row: Row) -> int:
    """None in a row of data. A header such as "Enrolled 2026" only looks like data."""
    roles = sure_roles(row)
    return len(roles) if len(roles - set(WEEKDAYS)) > 3 or not _holds_data(row) else 0


def sure_roles(row: Row) -> set[Role]:
    return {role for cell in english_headers(row.cells[:_WIDEST]) for role in _sure_roles(cell)}


def _sure_roles(cell: str) -> list[Role]:
    return [role for role, strength in suggested_roles(cell).items() if strength == SURE][:1]


def _holds_data(row: Row) -> bool:
    cells = [cell for cell in row.cells[:_WIDEST] if cell]
    coded = [cell for cell in cells if sum(map(str.isdigit, cell)) > 2 and not _DATED_HEADER.fullmatch(cell)]
    return any(share_passing(TELLS[role], coded) for role in (*_DATA, Role.COURSE))


def _signature(headers: Sequence[str]) -> str:
    return hashlib.sha256("|".join(map(squeeze, headers)).encode()).hexdigest()[:16]


def _missing(roles: set[Role]) -> Iterator[str]:
    if Role.COURSE not in roles and not {Role.SUBJECT, Role.NUMBER} <= roles:
        yield "No column gives the course. Choose one for the course, or two for its subject and number."
    if Role.MEETINGS in roles:
        return
    hours = roles & {Role.TIMES, Role.START_TIME, Role.END_TIME}
    if hours and roles.isdisjoint({Role.DAYS, *WEEKDAYS}):
        yield "There are times, but no column gives the days. Choose one, with days written like MWF or Mon, Wed."
    if Role.DAYS in roles or hours:
        if not roles & {Role.TIMES, Role.START_TIME}:
            yield "No column gives the start time. Choose one."
        elif not roles & {Role.TIMES, Role.END_TIME, Role.MINUTES}:
            yield "No column gives the end time. Choose one."
    elif roles.isdisjoint({*WEEKDAYS, Role.PROFESSOR, Role.LAST_NAME}):
        yield "No column gives professors or meeting times. Choose them."
