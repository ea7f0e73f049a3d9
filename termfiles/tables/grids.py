"""Lays out a sheet whose file gives its cells one after another, some of them spanning or repeated."""

from __future__ import annotations

from termfiles.errors import BadFile
from termfiles.tables.cells import clean_text
from termfiles.tables.limits import MAX_UNPACKED_BYTES, check_extent
from termfiles.tables.sheets import Row, Sheet, Span, fill_down


class Grid:
    """``used`` counts the cells of the file's earlier sheets, since the limit is on them all."""

    def __init__(self, file: str, name: str, used: int = 0) -> None:
        self.file, self.name, self.used = file, name, used
        self.rows: dict[int, list[str]] = {}
        self.spans: list[Span] = []
        self.hidden_rows: list[int] = []
        self.hidden = False
        self._letters = 0

    def put(self, row: int, column: int, text: str, height: int = 1, width: int = 1) -> None:
        """``row`` counts from 1, and ``column`` from 0."""
        if not (text := clean_text(text)):
            return
        cells = self.rows.setdefault(row, [])
        self.used += max(column + 1 - len(cells), 1) + height * width - 1
        self._letters += len(text) * height
        check_extent(len(self.rows), self.used, self.file)
        if self._letters > MAX_UNPACKED_BYTES:
            raise BadFile(f"{self.file} holds more than {MAX_UNPACKED_BYTES // 2**20} MB of text. Split it.")
        cells += [""] * (column + 1 - len(cells))
        cells[column] = text
        if height > 1 or width > 1:
            self.spans.append(Span(row, column, row + height - 1, column + width - 1))

    def sheet(self) -> Sheet:
        copies = sum((span.bottom - span.top) * (span.left + 1) for span in self.spans)
        check_extent(0, self.used + copies, self.file)
        fill_down(self.rows, self.spans)
        rows = tuple(Row(number, tuple(cells)) for number, cells in sorted(self.rows.items()))
        return Sheet(self.file, self.name, rows, (), self.hidden, tuple(self.spans), tuple(self.hidden_rows))


def count_in(text: str | None) -> int:
    """An attribute that counts rows or columns, which is 1 unless it says more."""
    return max(int(text[:9]), 1) if text and text.isdecimal() else 1
