"""CSV and XLSX in which users' text stays text."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Mapping, Sequence

from termfiles.errors import BadFile
from termfiles.tables.cells import guard

Rows = Iterable[Sequence[object]]

_WIDEST_COLUMN = 70
_LONGEST_CELL = 32_767


def csv_bytes(rows: Rows) -> bytes:
    """``None`` is blank, and any other value is ``str()``-ed.

    UTF-8, with a byte-order mark only beyond ASCII: Excel needs it there, and many programs take it for a letter.
    """
    file = io.StringIO()
    csv.writer(file).writerows([guard(_text(value)) for value in row] for row in rows)
    text = file.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def xlsx_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """A workbook of text cells, so that 001 stays 001. The first row of each sheet is its header."""
    from xlsxwriter import Workbook

    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        plain = book.add_format({"num_format": "@", "valign": "top"})
        wrapped = book.add_format({"num_format": "@", "valign": "top", "text_wrap": True})
        heading = book.add_format({"num_format": "@", "bold": True, "bottom": 1, "bg_color": "#E8EDF4"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            widths: dict[int, int] = {}
            for number, row in enumerate(rows):
                for column, text in enumerate(map(_text, row)):
                    if len(text) >= _LONGEST_CELL:
                        raise BadFile(f"Row {number + 1} of {name} has a cell too long for Excel. Use CSV instead.")
                    if text:
                        style = heading if number == 0 else wrapped if len(text) > _WIDEST_COLUMN else plain
                        sheet.write_string(number, column, _for_text_cell(text), style)
                        widths[column] = max(widths.get(column, 10), min(len(text), _WIDEST_COLUMN))
            for column, width in widths.items():
                sheet.set_column(column, column, width + 2, plain)
            sheet.freeze_panes(1, 0)
    return file.getvalue()


def _text(value: object) -> str:
    return "" if value is None else str(value)


def _for_text_cell(text: str) -> str:
    """A text cell never runs, so only what reading would trim or take for a guard needs one."""
    return guard(text) if text[0] in "'\t\r\n" or text.startswith('="') else text
