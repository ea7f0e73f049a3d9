"""The number formats, errors and hidden rows of a binary Excel workbook."""

from __future__ import annotations

import io

import xlrd

from termfiles.tables.appearance import Appearance
from termfiles.tables.number_formats import changes_text


def read_old_appearances(data: bytes) -> dict[str, Appearance]:
    """By the sheet's name. Nothing for a damaged file, which the reader of its values then refuses or manages."""
    try:
        book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), formatting_info=True, ragged_rows=True)
        codes = [book.format_map[style.format_key].format_str or "" for style in book.xf_list]
        formats = {style: code for style, code in enumerate(codes) if changes_text(code)}
        return {sheet.name: _appearance(sheet, formats) for sheet in book.sheets()}
    except Exception:  # the library has no one error for damage
        return {}


def _appearance(sheet: xlrd.sheet.Sheet, formats: dict[int, str]) -> Appearance:
    found = Appearance(hidden_rows=[row + 1 for row, said in sheet.rowinfo_map.items() if said.hidden])
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                found.errors[row + 1, column] = xlrd.error_text_from_code[sheet.cell_value(row, column)]
            elif kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE) and sheet.cell_xf_index(row, column) in formats:
                found.formats[row + 1, column] = formats[sheet.cell_xf_index(row, column)]
    return found
