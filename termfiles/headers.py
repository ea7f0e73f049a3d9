"""Finds a table's header row, and which column is which."""

from __future__ import annotations

from solver.rules.wording import join_names
from termfiles.errors import quoted
from termfiles.layout import Column, Need, Table
from termfiles.names import nearest, squeeze
from termfiles.report import Report
from termfiles.tables import Row, Sheet

_ROWS_SEARCHED = 30
_MISSPELT = 0.8


def find_header(sheet: Sheet, table: Table) -> Row | None:
    """The first of the rows near the top that name the most columns. Titles may stand above it."""
    header = max(sheet.rows[:_ROWS_SEARCHED], key=lambda row: len(named_columns(row, table)), default=None)
    return header if header and named_columns(header, table) else None


def named_columns(header: Row, table: Table) -> dict[int, Column]:
    """By position. An alias counts only where the column's own name is absent."""
    headings = [squeeze(cell) for cell in header.cells]
    known = {squeeze(column.name): column for column in table.columns}
    for column in table.columns:
        if squeeze(column.name) not in headings:
            known |= {squeeze(alias): column for alias in column.aliases}
    return {position: known[heading] for position, heading in enumerate(headings) if heading in known}


def check_header(sheet: Sheet, header: Row, table: Table, report: Report) -> bool:
    """Report repeated, misspelt, unknown and missing columns, and say whether the rows can be read."""
    where, errors = f"{sheet.where}, row {header.number}", []
    columns = named_columns(header, table)
    present = [column.name for column in columns.values()]
    absent = [name for name in table.headings if name not in present]
    for name in table.headings:
        if present.count(name) > 1:
            errors.append(f"{where}: the column {name} is there {present.count(name)} times. Keep one.")
    for position, heading in enumerate(header.cells):
        if not heading or position in columns or squeeze(heading) in map(squeeze, table.extras):
            continue
        unknown = f"{where}: {quoted(heading)} is not a column of {table.name}"
        if meant := nearest(heading, absent, _MISSPELT):
            errors.append(f"{unknown}. Rename it to {meant}, or remove it.")
            absent.remove(meant)
        else:
            report.warn(f"{unknown}, so it was ignored. The nearest name is {nearest(heading, table.headings)}.")
    if missing := [column.name for column in table.columns if column.need != Need.NOTHING and column.name in absent]:
        found = quoted(", ".join(header.cells))
        errors.append(f"{where}: the header {found} lacks {join_names(missing)}. Add each column, or rename one.")
    report.errors += errors
    return not errors
