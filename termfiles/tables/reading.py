"""Tells a file's kind by its content, since its name often lies."""

from __future__ import annotations

import re
import zipfile
from dataclasses import replace

from termfiles.errors import BadFile
from termfiles.tables.appearance import read_appearances
from termfiles.tables.delimited import read_delimited
from termfiles.tables.flaws import find_flaws
from termfiles.tables.limits import check_bytes, open_zip
from termfiles.tables.markup import read_markup
from termfiles.tables.old_workbooks import read_old_appearances
from termfiles.tables.open_document import is_open_document, read_open_document
from termfiles.tables.sheets import Sheet
from termfiles.tables.workbook_limits import check_workbook
from termfiles.tables.workbooks import read_workbook

ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
_OLD_EXCEL_MARK = b"\xd0\xcf\x11\xe0"
_NOT_A_TABLE = re.compile(rb"%PDF|\{\\rtf|MIME-Version:")
_MARKUP = re.compile(
    rb"<(?:\?xml|!doctype|!--|(?:html|head|meta|style|body|div|table|h\d|font|center)\b)", re.IGNORECASE
)


def read_sheets(data: bytes, name: str) -> list[Sheet]:
    """The sheets of a workbook, or the one sheet of a text file. ``name`` is for messages. Raises ``BadFile``."""
    check_bytes(len(data), name)
    return [replace(sheet, warnings=(*sheet.warnings, *find_flaws(sheet))) for sheet in _read(data, name)]


def _read(data: bytes, name: str) -> list[Sheet]:
    if data.startswith(ZIP_MARKS):
        with open_zip(data, name) as archive:
            if is_open_document(archive):
                return read_open_document(archive, name)
            if not is_workbook(archive):
                raise _other_kind(name)
            check_workbook(archive, name)
            appearances = read_appearances(archive)
        return read_workbook(data, name, appearances)
    if data.startswith(_OLD_EXCEL_MARK):
        return read_workbook(data, name, read_old_appearances(data))
    start = data[:2000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")  # in any encoding
    if _NOT_A_TABLE.match(start):
        raise _other_kind(name)
    return read_markup(data, name) if _MARKUP.match(start) else [read_delimited(data, name)]


def may_be_packed(data: bytes) -> bool:
    """Whether it can hold several tables, as a workbook or a zip file can."""
    return data.startswith((*ZIP_MARKS, _OLD_EXCEL_MARK))


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return any(name.lower().replace("\\", "/") == "xl/workbook.xml" for name in archive.namelist())


def _other_kind(name: str) -> BadFile:
    return BadFile(
        f"{name} is not a CSV, TSV, Excel or OpenDocument file inside. Open it in a spreadsheet and save it as .xlsx."
    )
