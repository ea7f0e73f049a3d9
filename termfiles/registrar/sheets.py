"""Reads every sheet of the files that holds a schedule, and says why the others were left out."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from termfiles.errors import BadFile, quoted
from termfiles.registrar.charts.axes import has_days_across
from termfiles.registrar.charts.listing import as_list
from termfiles.registrar.checks.evidence import Reading
from termfiles.registrar.checks.settling import settle
from termfiles.registrar.columns.tables import Table, find_table
from termfiles.registrar.results import Basis, Doubt, Kind, Note
from termfiles.registrar.roles import Role
from termfiles.registrar.rows.offerings import Offering, Tell
from termfiles.registrar.rows.own_schedules import read_own_export
from termfiles.registrar.rows.reading import RowReader
from termfiles.registrar.rows.topics import part_topics
from termfiles.registrar.terms import name_terms
from termfiles.sources import holds_term, table_named
from termfiles.tables import Sheet, read_sheets

Mappings = Mapping[str, Mapping[int, Role]]

_ABSENCES = (
    ({Role.PROFESSOR, Role.LAST_NAME}, "No column gives professors, so every section is unstaffed."),
    ({Role.MEETINGS, Role.TIMES, Role.START_TIME, Role.MONDAY}, "No column gives times, so no section has any."),
)


def open_exports(files: Mapping[str, bytes]) -> list[Sheet] | None:
    """``None`` if the files are a term's own tables. Raises ``BadFile``."""
    try:
        sheets = _open_sheets(files)
    except BadFile:
        if holds_term(files):  # in a zip file, or with an empty table
            return None
        raise
    named = any(table_named(sheet.name) or table_named(sheet.file) for sheet in sheets)
    return None if named and holds_term(files) else sheets


def _open_sheets(files: Mapping[str, bytes]) -> list[Sheet]:
    sheets: list[Sheet] = []
    errors: list[str] = []
    for name, data in files.items():
        try:
            found = [sheet for sheet in read_sheets(data, name) if sheet.rows]
        except BadFile as error:
            errors += error.messages
        else:
            errors += [] if found else [f"{name} is empty. Export the schedule again."]
            sheets += found
    if errors or not sheets:
        raise BadFile(errors or "No file was given. Choose a schedule export.")
    return sheets


def find_tables(sheets: Sequence[Sheet], mappings: Mappings, tell: Tell) -> Iterator[Table]:
    shown = {sheet.file for sheet in sheets if not sheet.hidden}
    for sheet in sheets:
        if sheet.hidden and sheet.file in shown:
            tell(Note(Kind.SHEET, "It is hidden. Unhide it to import it.", sheet.where))
        else:
            yield find_table(as_list(sheet), mappings, {})


def unread_files(tables: Sequence[Table]) -> list[str]:
    """What each file lacks, if none of its sheets can be read."""
    read = {table.sheet.file for table in tables if not table.layout.missing}
    unread = (table for table in tables if table.sheet.file not in read)
    return [f"{table.sheet.where}: {sentence}" for table in unread for sentence in _lacks(table)]


def _lacks(table: Table) -> Sequence[str]:
    timed = Role.TIMES in table.positions or Role.START_TIME in table.positions
    if timed and Role.COURSE not in table.positions and has_days_across(table.headers):
        return [*table.layout.missing, "If it is a wall chart, start each class's cell with a code like MATH 140."]
    return table.layout.missing


def read_table(table: Table, mappings: Mappings) -> tuple[Reading, list[Doubt]]:
    """Our own exports mean what they say, and need no check."""
    first = _reading(table)
    if table.layout.missing or any(row.literal for row in first.rows):
        return first, []
    return settle(first, lambda roles: _reading(find_table(table.sheet, mappings, roles)))


def _reading(table: Table) -> Reading:
    notes: list[Note] = []
    return Reading(table, _read_rows(table, notes.append), notes)


def _read_rows(table: Table, tell: Tell) -> list[Offering]:
    where, own = table.sheet.where, read_own_export(table)
    if table.layout.missing:
        tell(Note(Kind.SHEET, table.layout.missing[0], where))
        return []
    for warning in table.sheet.warnings:
        tell(Note(Kind.FILE, warning))
    for row in table.titles:
        tell(Note(Kind.HEADING, f"{quoted(' '.join(row.cells))} is a title above the table.", where, row.number))
    for reason in () if own else _column_doubts(table):
        tell(Note(Kind.COLUMN, reason, where))
    rows = own or list(RowReader(table, tell).read())
    part_topics([] if own else rows)
    if unlabelled := sum(not row.label and not row.continues for row in rows):
        tell(Note(Kind.SECTION, f"{unlabelled} of its rows name no section, so sections were numbered.", where))
    name_terms(table, rows, tell)
    return rows


def _column_doubts(table: Table) -> Iterator[str]:
    for column in table.layout.columns:
        if column.basis is Basis.CONTENT:
            yield f"{column} was recognised by its values alone, as: {column.role.label}."
    yield from (reason for roles, reason in _ABSENCES if roles.isdisjoint(table.positions))
