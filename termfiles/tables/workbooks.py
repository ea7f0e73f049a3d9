"""Excel workbooks."""

from __future__ import annotations

import io

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from termfiles.errors import BadFile
from termfiles.tables.cells import cell_text
from termfiles.tables.sheets import Row, Sheet, filled_rows


def read_workbook(data: bytes, name: str) -> list[Sheet]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return [
            Sheet(
                name, each.name, _rows(book.get_sheet_by_name(each.name)), (), each.visible != SheetVisibleEnum.Visible
            )
            for each in book.sheets_metadata
            if each.typ == SheetTypeEnum.WorkSheet
        ]
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in the library's Rust code is not an Exception
        raise BadFile(f"{name} is damaged or has a password. Open it and save it again as .xlsx or CSV.") from error


def _rows(sheet: CalamineSheet) -> tuple[Row, ...]:
    if sheet.start is None:
        return ()
    grid = [[cell_text(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        for row in grid[top + 1 : bottom + 1]:  # a cell merged down over several rows speaks for each that has text
            if left < len(row) and any(row):
                row[left] = grid[top][left]
    return filled_rows(enumerate(grid, 1))
