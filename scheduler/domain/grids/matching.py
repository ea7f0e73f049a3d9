"""Which record each row is. A new row with a stored record's name is that record, so nothing is ever doubled."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from scheduler.domain.grids.cells import Cells
from scheduler.domain.grids.sheet import Mend, Row, Sheet
from scheduler.domain.records.labels import plain_label
from solver import STAFF
from termfiles.errors import quoted
from termfiles.namesakes import Namesakes
from termfiles.values import read_list, write_list

MOST_OFFERED = 3
_JOIN, _JOINED = "join rows", ("meetings", "professor")


@lru_cache(maxsize=16384)
def plain_name(name: str) -> str:
    """The same for ``MATH 140``, ``math140`` and ``MATH-140``."""
    text = unicodedata.normalize("NFKC", name).casefold()
    return " ".join(re.findall(r"\d+|[^\d\s.,_/'’–-]+", text)) or text


class Known:
    """Names, found as they are written or else as they are plainly meant."""

    def __init__(self, names: Iterable[str]) -> None:
        self._exact = dict.fromkeys(names)
        self._plain = {plain_name(name): name for name in self._exact}

    def find(self, typed: str) -> str | None:
        return typed if typed in self._exact else self._plain.get(plain_name(typed))

    def settle(self, typed: str) -> str:
        """The first spelling of a name that is not known becomes the known one."""
        return self.find(typed) or self._plain.setdefault(plain_name(typed), typed)


def ask_about_namesakes(sheet: Sheet, row: Row, name: str, people: Namesakes) -> bool:
    """Whether a name that is not known is so like another that the user must say which is meant."""
    token, cell = f"person {name}", row.cells["professor"]
    if token in sheet.accepted or not (alike := people.like(name)[:MOST_OFFERED]):
        people.add(name)
        return False
    mends = [Mend(f"Use {other}", cell.replace(name, other, 1)) for other in alike]
    text = f"Is {quoted(name)} the same person as {' or '.join(alike)}?"
    sheet.complain(row, "professor", text, *mends, Mend("No, someone else", token=token))
    return True


def match_rows(sheet: Sheet, rows: Iterable[Row]) -> list[Row]:
    """One row for each record to change or add. Those that can't be matched are left out, with a complaint."""
    exact = {sheet.name_of(cells): key for key, cells in sheet.stored.items()}
    plain = {_key(sheet, cells): key for key, cells in sheet.stored.items()}
    matched: dict[object, Row] = {}
    renamed: dict[tuple[str, ...], Row] = {}
    for row in sorted(rows, key=lambda row: row.id is None):
        cells = sheet.cells_of(row)
        name, key = sheet.name_of(cells), _key(sheet, cells)
        if blank := [column for column in sheet.grid.keys if not cells.get(column)]:
            mend = "To delete a record, open it from the list." if row.id else "Or clear the row."
            sheet.complain(row, blank[0], f"Give the {blank[0]}. {mend}")
            continue
        holder = renamed[key].id if key in renamed else exact.get(name, plain.get(key))
        if row.id and name != (old := sheet.name_of(sheet.stored[row.id])):
            if holder not in (None, row.id):
                column = next(each for each in reversed(sheet.grid.keys) if each in row.cells)
                text = f"This row is {old}, and there is already a {sheet.grid.noun} {name}. Make this one differ."
                sheet.complain(row, column, text, Mend("Put it back", sheet.stored[row.id][column]))
                continue
            renamed[key] = row
        elif holder and not row.id:
            row = replace(row, id=holder, cells={c: text for c, text in row.cells.items() if c not in sheet.grid.keys})
        if (first := matched.setdefault(row.id or key, row)) is not row:
            _merge(sheet, name, first, row)
    return sorted(matched.values(), key=lambda row: row.number)


def _merge(sheet: Sheet, name: str, first: Row, row: Row) -> None:
    """Some spreadsheets give a section one row for each of its meetings or professors."""
    for column, text in row.cells.items():
        if column in sheet.grid.keys or not text:
            continue
        if (held := first.cells.get(column) or text).casefold() == text.casefold():
            first.cells[column] = held
        elif column in _JOINED and _JOIN in sheet.accepted and STAFF not in (held, text):
            first.cells[column] = write_list(dict.fromkeys(read_list(f"{held}; {text}")))
        else:
            joinable = column in _JOINED and STAFF not in (held, text)
            mends = [Mend(f"Use {quoted(held)}", held), *[Mend("Join such rows", token=_JOIN)] * joinable]
            other = f"Row {first.number} is {name} too, with {quoted(held)}."
            sheet.complain(row, column, f"{other} Make them agree, or make this another {sheet.grid.noun}.", *mends)


def _key(sheet: Sheet, cells: Cells) -> tuple[str, ...]:
    name, *labels = (cells.get(column, "") for column in sheet.grid.keys)
    return plain_name(name), *map(plain_label, labels)
