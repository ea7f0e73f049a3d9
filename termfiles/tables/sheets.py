"""What every kind of file becomes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple


class Row(NamedTuple):
    """``number`` is the row as a spreadsheet shows it, from 1. Blank cells at the end are left out."""

    number: int
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


class Span(NamedTuple):
    """Merged cells, by the numbers of their rows and the positions of their columns."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True)
class Sheet:
    """The rows that have any text. ``name`` is blank for a text file, and ``warnings`` say what was guessed."""

    file: str
    name: str
    rows: tuple[Row, ...]
    warnings: tuple[str, ...] = ()
    hidden: bool = False
    spans: tuple[Span, ...] = ()
    hidden_rows: tuple[int, ...] = ()

    @property
    def where(self) -> str:
        """The sheet as a message names it."""
        return f"{self.file}, sheet {self.name}" if self.name else self.file


def fill_down(rows: Mapping[int, list[str]], spans: Iterable[Span]) -> None:
    """A cell merged down over several rows speaks for each that has text."""
    last = max(rows, default=0)
    for top, left, bottom, _ in spans:
        text = "".join(rows.get(top, [])[left : left + 1])
        for cells in (rows.get(number, []) for number in range(top + 1, min(bottom, last) + 1)):
            if text and any(cells):
                cells += [""] * (left + 1 - len(cells))
                cells[left] = text


def filled_rows(rows: Iterable[tuple[int, list[str]]]) -> tuple[Row, ...]:
    found = []
    for number, cells in rows:
        if any(cells):
            while not cells[-1]:
                cells.pop()
            found.append(Row(number, tuple(cells)))
    return tuple(found)
