"""HTML tables and Excel 2003's XML, both of which reporting tools save with the name ``.xls``."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from html.parser import HTMLParser

from termfiles.errors import BadFile
from termfiles.tables.decoding import decode
from termfiles.tables.grids import Grid, count_in
from termfiles.tables.limits import check_extent
from termfiles.tables.sheets import Sheet

_CELLS, _ROWS = ("td", "th", "cell"), ("tr", "row")
_BREAKS, _UNSEEN = ("br", "p", "div", "li"), ("script", "style", "title", "comment", "xml")
_HEADINGS = ("caption", "h1", "h2", "h3", "h4")
_HIDDEN = re.compile(r"display: *none")
_STAMP = re.compile(r"^(?:1899-12-31T(\d\d:\d\d):00|(\d{4}-\d\d-\d\d)T00:00:00)\.000$")
_WIDEST_SPAN = 1000  # as in a browser


def read_markup(data: bytes, name: str) -> list[Sheet]:
    """A sheet for each table, under the heading that comes before it."""
    text, warnings = decode(data, name)
    page = _Page(name)
    try:
        page.feed(text)
        page.close()
    except AssertionError:  # how the parser refuses a broken declaration
        raise BadFile(f"{name} is damaged. Open it in a spreadsheet and save it as .xlsx.") from None
    while page.open:
        page.handle_endtag("table")
    sheets = [sheet for sheet in page.sheets if sheet.rows]
    if not sheets:
        raise BadFile(f"{name} has no table in it. Open it in a spreadsheet and save it as .xlsx.")
    names = [sheet.name or (f"table {n}" if len(sheets) > 1 else "") for n, sheet in enumerate(sheets, 1)]
    return [replace(sheet, name=each, warnings=warnings) for sheet, each in zip(sheets, names, strict=True)]


@dataclass
class _Table:
    grid: Grid
    row: int = 0
    column: int = 0
    covered: dict[int, int] = field(default_factory=dict)  # by column, the last row that a span from above takes
    size: tuple[int, int] = (1, 1)
    pieces: list[str] | None = None  # of the cell that is open

    def open_cell(self, given: dict[str, str | None]) -> None:
        self.close_cell()
        self.row = self.row or 1
        self.column = count_in(given["ss:index"]) - 1 if "ss:index" in given else self.column
        while self.covered.get(self.column, 0) >= self.row:
            self.column += 1
        height, width = (
            count_in(given.get(span) or given.get(more)) + (given.get(more, "0") != "0")
            for span, more in (("rowspan", "ss:mergedown"), ("colspan", "ss:mergeacross"))
        )
        self.size, self.pieces = (min(height, _WIDEST_SPAN), min(width, _WIDEST_SPAN)), []

    def close_cell(self) -> None:
        if self.pieces is not None:
            (height, width), lines = self.size, "".join(self.pieces).split("\n")
            text = "\n".join(filter(None, (" ".join(line.split()) for line in lines)))
            self.grid.put(self.row, self.column, _STAMP.sub(r"\1\2", text), height, width)
            if height > 1:
                self.grid.used += width
                check_extent(0, self.grid.used, self.grid.file)
                self.covered |= dict.fromkeys(range(self.column, self.column + width), self.row + height - 1)
            self.column, self.pieces = self.column + width, None


class _Page(HTMLParser):
    def __init__(self, file: str) -> None:
        super().__init__()
        self.file, self.worksheet, self.heading = file, "", ""
        self.sheets: list[Sheet] = []
        self.open: list[_Table] = []
        self.within = ""  # an element whose text is no cell's
        self.used = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag, table = tag.removeprefix("ss:"), self.open[-1] if self.open else None
        if tag in _CELLS and table:
            table.open_cell(dict(attrs))
        elif tag in _ROWS and table:
            table.close_cell()
            given = dict(attrs)
            if not table.row and self.heading:
                table.row = 1
                table.grid.put(1, 0, " ".join(self.heading.split()))
            table.row, table.column = max(table.row + 1, count_in(given.get("ss:index"))), 0
            self.heading = ""
            if "hidden" in given or given.get("ss:hidden") == "1" or _HIDDEN.search(given.get("style") or ""):
                table.grid.hidden_rows.append(table.row)
        elif tag == "table":
            self.open.append(_Table(Grid(self.file, self.worksheet)))
        elif tag == "worksheet":
            self.worksheet = dict(attrs).get("ss:name") or ""
        elif tag in _UNSEEN or (tag in _HEADINGS and not (table and table.pieces is not None)):
            self.within = tag
        elif tag in _BREAKS and table and table.pieces is not None:
            table.pieces.append("\n")

    def handle_data(self, data: str) -> None:
        if self.within in _HEADINGS:
            self.heading += f" {data}"
        elif not self.within and self.open and self.open[-1].pieces is not None:
            self.open[-1].pieces.append(data if self.worksheet else data.replace("\n", " "))

    def handle_endtag(self, tag: str) -> None:
        tag = tag.removeprefix("ss:")
        if tag == self.within:
            self.within = ""
        elif tag in _CELLS and self.open:
            self.open[-1].close_cell()
        elif tag == "table" and self.open:
            table = self.open.pop()
            table.close_cell()
            self.used += table.grid.used
            check_extent(0, self.used, self.file)
            self.sheets.append(table.grid.sheet())
