"""OpenDocument spreadsheets, which store each cell's text as it is shown."""

from __future__ import annotations

import zipfile
from xml.parsers import expat

from termfiles.errors import BadFile
from termfiles.tables.cells import clean_text
from termfiles.tables.grids import Grid, count_in
from termfiles.tables.limits import MAX_ROWS
from termfiles.tables.sheets import Sheet

_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}


def is_open_document(archive: zipfile.ZipFile) -> bool:
    if not {"mimetype", "content.xml"} <= set(archive.namelist()):
        return False
    with archive.open("mimetype") as file:
        return b"opendocument.spreadsheet" in file.read(100)


def read_open_document(archive: zipfile.ZipFile, name: str) -> list[Sheet]:
    content, parser = _Content(name), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = content.start, content.end
    parser.CharacterDataHandler, parser.EntityDeclHandler = content.text, _refuse_entity
    try:
        with archive.open("content.xml") as file:
            parser.ParseFile(file)
    except expat.ExpatError:
        raise BadFile(f"{name} is damaged or has a password. Open it and save it again without one.") from None
    return content.sheets


def _refuse_entity(*_: object) -> None:
    raise expat.ExpatError("No spreadsheet declares entities, which could expand without end.")


class _Content:
    def __init__(self, file: str) -> None:
        self.sheets: list[Sheet] = []
        self.grid = Grid(file, "")
        self.hidden_styles: set[str] = set()
        self.style = ""
        self.row, self.repeats, self.column, self.remarks = 1, 1, 0, 0
        self.cell: dict[str, str] = {}
        self.lines: list[list[str]] = []
        self.in_line = self.row_hidden = False

    def start(self, tag: str, named: dict[str, str]) -> None:
        tag, given = tag.rpartition(":")[2], {key.rpartition(":")[2]: value for key, value in named.items()}
        if tag in ("table-cell", "covered-table-cell"):
            self.cell, self.lines = given, []
        elif tag == "p" and not self.remarks:
            self.lines.append([])
            self.in_line = True
        elif tag == "table-row":
            self.column, self.repeats = 0, count_in(given.get("number-rows-repeated"))
            self.row_hidden = given.get("visibility", "visible") != "visible"
        elif tag == "table":
            self.grid, self.row = Grid(self.grid.file, given.get("name", ""), self.grid.used), 1
            self.grid.hidden = given.get("style-name") in self.hidden_styles
        elif tag == "annotation":
            self.remarks += 1
        elif tag == "style":
            self.style = given.get("name", "")
        elif tag == "table-properties" and given.get("display") == "false":
            self.hidden_styles.add(self.style)
        elif tag in _SPACES:
            self.text(_SPACES[tag])

    def text(self, text: str) -> None:
        if self.in_line and self.lines:
            self.lines[-1].append(text)

    def end(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "p":
            self.in_line = False
        elif tag in ("table-cell", "covered-table-cell"):
            self._put_cell(covered=tag != "table-cell")
        elif tag == "table-row":
            if self.row_hidden and self.row in self.grid.rows:
                self.grid.hidden_rows += range(self.row, self.row + min(self.repeats, MAX_ROWS))
            self.row += self.repeats
        elif tag == "table":
            self.sheets.append(self.grid.sheet())
        elif tag == "annotation":
            self.remarks -= 1

    def _put_cell(self, covered: bool) -> None:
        """A date is taken from its value, since what is shown may have the day or the month first."""
        cell, copies = self.cell, count_in(self.cell.get("number-columns-repeated"))
        day = cell.get("date-value", "").replace("T", " ").removesuffix(":00").removesuffix(" 00:00")
        text = day if day > "1900-02" else "\n".join(map("".join, self.lines)) or cell.get("value", "")
        size = count_in(cell.get("number-rows-spanned")), count_in(cell.get("number-columns-spanned"))
        if not covered and clean_text(text):
            for row in range(self.row, self.row + self.repeats):
                for column in range(self.column, self.column + copies):
                    self.grid.put(row, column, text, *size)
        self.column += copies
