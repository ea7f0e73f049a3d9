"""Warnings about what someone who looks at a sheet could overlook."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from xlsxwriter.utility import xl_col_to_name

from termfiles.tables.cells import is_error
from termfiles.tables.sheets import Sheet

_NAMED = 8


def find_flaws(sheet: Sheet) -> Iterator[str]:
    errors = [
        f"{xl_col_to_name(at)}{row.number} ({cell})"
        for row in sheet.rows
        for at, cell in enumerate(row.cells)
        if cell.startswith(("#", "Err:")) and is_error(cell)
    ]
    if errors:
        yield f"{sheet.where} has formulas that failed, and give no value: {_some(errors)}. Mend or clear them."
    hidden = set(sheet.hidden_rows)
    if rows := [str(row.number) for row in sheet.rows if row.number in hidden]:
        yield f"{sheet.where} has hidden rows, which were read too: {_some(rows)}. Delete any that shouldn't count."


def _some(items: Sequence[str]) -> str:
    return ", ".join(items[:_NAMED]) + (f" and {len(items) - _NAMED:,} more" if len(items) > _NAMED else "")
