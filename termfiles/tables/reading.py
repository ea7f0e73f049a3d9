"""Tells a file's kind by its content, since its name often lies."""

from __future__ import annotations

import re
import zipfile

from termfiles.errors import BadFile
from termfiles.tables.delimited import read_delimited
from termfiles.tables.limits import check_bytes, open_zip
from termfiles.tables.sheets import Sheet
from termfiles.tables.workbook_limits import check_workbook
from termfiles.tables.workbooks import read_workbook

ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
_OLD_EXCEL_MARK = b"\xd0\xcf\x11\xe0"
_NOT_A_TABLE = re.compile(rb"(?:\xef\xbb\xbf)?\s*(?:%PDF|\{\\rtf|<(?:\?xml|!doctype|html|table))", re.IGNORECASE)


def read_sheets(data: bytes, name: str) -> list[Sheet]:
    """The sheets of a workbook, or the one sheet of a text file. ``name`` is for messages. Raises ``BadFile``."""
    check_bytes(len(data), name)
    if data.startswith(ZIP_MARKS):
        with open_zip(data, name) as archive:
            if not is_workbook(archive):
                raise _other_kind(name)
            check_workbook(archive, name)
        return read_workbook(data, name)
    if data.startswith(_OLD_EXCEL_MARK):
        return read_workbook(data, name)
    if _NOT_A_TABLE.match(data):
        raise _other_kind(name)
    return [read_delimited(data, name)]


def may_be_packed(data: bytes) -> bool:
    """Whether it can hold several tables, as a workbook or a zip file can."""
    return data.startswith((*ZIP_MARKS, _OLD_EXCEL_MARK))


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return any(name.lower().replace("\\", "/") == "xl/workbook.xml" for name in archive.namelist())


def _other_kind(name: str) -> BadFile:
    return BadFile(f"{name} is not a CSV, TSV or Excel file inside. Open it in a spreadsheet and save it as .xlsx.")
