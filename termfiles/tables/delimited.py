"""CSV and its relatives."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from contextlib import suppress
from itertools import islice

from termfiles.errors import BadFile
from termfiles.tables.cells import clean_text
from termfiles.tables.decoding import decode
from termfiles.tables.limits import MAX_ROWS, check_extent
from termfiles.tables.sheets import Sheet, filled_rows

_SEPARATORS = ",\t;|"
_DECLARED = re.compile(r'"?sep=([^\w\r\n"])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
_SPREADSHEET_ROWS = 2**20  # Excel may save every blank row of a sheet


def read_delimited(data: bytes, name: str) -> Sheet:
    text, warnings = decode(data, name)
    text = text.lstrip("\ufeff").rstrip("\x00\x1a").replace("\r\r\n", "\r\n")
    if len(_CONTROL.findall(text[:4000])) > 3:
        raise BadFile(f"{name} is not a table. Give a CSV, TSV or Excel (.xlsx) file.")
    if "\n" not in text and "\r" not in text:
        text = re.sub("[\x85\u2028\u2029]", "\n", text)
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda each: _fit(text[:100_000], each))
    lines = max(text.count("\n"), text.count("\r"))
    check_extent(lines if lines > _SPREADSHEET_ROWS + MAX_ROWS else 0, text.count(separator), name)
    records = _records(text, separator, name)
    return Sheet(name, "", filled_rows((number, list(map(clean_text, cells))) for number, cells in records), warnings)


def _fit(sample: str, separator: str) -> tuple[int, int]:
    """How well a separator explains the first rows: how many it splits, and how many of them equally."""
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        rows = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
        widths.update(len(row) for row in islice(filter(None, rows), 200))
    split = {width: count for width, count in widths.items() if width > 1}
    usual = max(split, key=split.__getitem__, default=0)
    fit = sum(split.values()) + split.get(usual, 0)
    tabbed = separator == "\t" and sum(split.values()) > widths.total() / 2  # nobody types tabs into most rows
    return (2 * fit if tabbed else fit), usual


def _records(text: str, separator: str, name: str) -> list[tuple[int, list[str]]]:
    file = io.StringIO(text, newline="")
    reader = csv.reader(file, delimiter=separator, skipinitialspace=True)
    records: list[tuple[int, list[str]]] = []
    number = position = line = 0
    try:
        for number, cells in enumerate(reader, 1):
            if any(cells):
                records.append((number, cells))
                check_extent(len(records), 0, name)
            if reader.line_num > line + 1 and not _well_quoted(text[position : file.tell()], separator):
                raise BadFile(f'{name}, row {number}: a quotation mark (") is never closed. Close it or remove it.')
            position, line = file.tell(), reader.line_num
    except csv.Error:
        raise BadFile(
            f"{name}, row {number + 1}: a cell is too long. Shorten it, or close its quotation mark."
        ) from None
    return records


def _well_quoted(record: str, separator: str) -> bool:
    """A stray quotation mark would swallow the rows after it, so a record of several lines must be flawless."""
    record = re.sub(rf'" +(?=[{re.escape(separator)}\r\n]|$)', '"', record)
    try:
        list(csv.reader(io.StringIO(record, newline=""), delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True
