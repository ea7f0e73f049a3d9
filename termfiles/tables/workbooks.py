"""Excel workbooks."""

from __future__ import annotations

import io
from collections.abc import Mapping

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from termfiles.errors import BadFile
from termfiles.tables.appearance import Appearance
from termfiles.tables.cells import cell_text
from termfiles.tables.number_formats import shown
from termfiles.tables.sheets import Sheet, Span, fill_down, filled_rows


def read_workbook(data: bytes, name: str, appearances: Mapping[str, Appearance]) -> list[Sheet]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return [
            _sheet(
                name,
                book.get_sheet_by_name(each.name),
                each.visible != SheetVisibleEnum.Visible,
                appearances.get(each.name, Appearance()),
            )
            for each in book.sheets_metadata
            if each.typ == SheetTypeEnum.WorkSheet
        ]
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in the library's Rust code is not an Exception
        raise BadFile(f"{name} is damaged or has a password. Open it and save it again as .xlsx or CSV.") from error


def _sheet(file: str, found: CalamineSheet, hidden: bool, seen: Appearance) -> Sheet:
    values = found.to_python(skip_empty_area=False) if found.start else []
    rows = {number: list(map(cell_text, row)) for number, row in enumerate(values, 1)}
    for number, column in (*seen.formats, *seen.errors):
        if column < len(rows.get(number, ())):
            error, value = seen.errors.get((number, column)), values[number - 1][column]
            rows[number][column] = error or shown(value, seen.formats[number, column])
    merged = found.merged_cell_ranges or ()
    spans = tuple(Span(top + 1, left, bottom + 1, right) for (top, left), (bottom, right) in merged)
    fill_down(rows, spans)
    return Sheet(file, found.name, filled_rows(rows.items()), (), hidden, spans, tuple(seen.hidden_rows))
