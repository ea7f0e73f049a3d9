"""Reads the rows under a header into values."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

from termfiles.errors import quoted
from termfiles.headers import check_header, find_header, named_columns
from termfiles.layout import Column, Need, Table
from termfiles.report import Report
from termfiles.tables import Row, Sheet

_BLANKS = {"-", "--", "–", "—", "n/a"}  # what people type in a cell that doesn't apply


@dataclass
class Entry:
    """One row. ``values`` has the cells that are not blank, by column; a ``flawed`` row has been reported."""

    sheet: str
    number: int
    values: dict[str, Any] = field(default_factory=dict)
    flawed: bool = False

    def where(self, column: str = "") -> str:
        return f"{self.sheet}, row {self.number}" + (f", column {column}" if column else "")

    def fail(self, column: str, text: str, report: Report) -> None:
        self.flawed = True
        report.errors.append(f"{self.where(column)}: {text}")


def read_entries(sheet: Sheet, table: Table, report: Report) -> list[Entry] | None:
    """``None`` when the header is at fault."""
    for warning in sheet.warnings:
        report.warn(warning)
    if not sheet.rows:
        return []
    if not (header := find_header(sheet, table)):
        needed = ", ".join(column.name for column in table.columns if column.need != Need.NOTHING)
        report.errors.append(f"{sheet.where} has no header row. Put one at the top, with at least: {needed}.")
        return None
    if not check_header(sheet, header, table, report):
        return None
    columns = named_columns(header, table)
    rows = [row for row in sheet.rows if row.number > header.number and row.cells != header.cells]
    if rows and _is_total(rows[-1]):
        report.warn(f"{sheet.where}, row {rows.pop().number} looks like a row of totals, so it was ignored.")
    for position in (position for position, heading in enumerate(header.cells) if not heading):
        if any(row.cell(position) for row in rows):
            report.warn(f"{sheet.where}: column {position + 1} has no heading, so it was ignored.")
    return [_entry(sheet.where, row, columns, len(header.cells), report) for row in rows]


def _is_total(row: Row) -> bool:
    return bool(re.fullmatch(r"(?:grand )?(?:totals?|sum):? [\d., ]+", " ".join(row.cells).strip(), re.IGNORECASE))


def _entry(sheet: str, row: Row, columns: dict[int, Column], width: int, report: Report) -> Entry:
    entry = Entry(sheet, row.number)
    if len(row.cells) > width:
        mend = "Give it a heading or remove it. In a text file, put a value that has a comma in quotation marks."
        entry.fail("", f"{quoted(row.cells[-1])} stands to the right of the last column. {mend}", report)
    for position, column in columns.items():
        if text := row.cell(position):
            try:
                entry.values[column.name] = column.read(text)
            except ValueError as error:
                if column.need == Need.VALUE or text.casefold() not in _BLANKS:
                    entry.fail(column.name, str(error), report)
        elif column.need == Need.VALUE:
            filled = quoted(", ".join(filter(None, row.cells)))
            entry.fail(column.name, f"it is blank in the row {filled}. Fill it in, or delete the row.", report)
    return entry
