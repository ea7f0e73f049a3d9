"""What every kind of file becomes."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple


class Row(NamedTuple):
    """``number`` is the row as a spreadsheet shows it, from 1. Blank cells at the end are left out."""

    number: int
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    """The rows that have any text. ``name`` is blank for a text file, and ``warnings`` say what was guessed."""

    file: str
    name: str
    rows: tuple[Row, ...]
    warnings: tuple[str, ...] = ()
    hidden: bool = False

    @property
    def where(self) -> str:
        """The sheet as a message names it."""
        return f"{self.file}, sheet {self.name}" if self.name else self.file


def filled_rows(rows: Iterable[tuple[int, list[str]]]) -> tuple[Row, ...]:
    found = []
    for number, cells in rows:
        if any(cells):
            while not cells[-1]:
                cells.pop()
            found.append(Row(number, tuple(cells)))
    return tuple(found)
