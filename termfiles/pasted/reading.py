"""The clipboard's text as rows of cells, under their headings if it has any."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import NamedTuple

from solver.rules.wording import join_names
from termfiles.errors import BadFile, quoted
from termfiles.layout import Table
from termfiles.pasted.headings import is_heading_row, join_parts, read_headings
from termfiles.tables.cells import clean_text
from termfiles.tables.delimited import read_delimited

MOST_ROWS = 10_000
_ROWS_SEARCHED = 10
_TOTAL = re.compile(r"(?i)(?:grand |sub-?)?totals?:?")
# Spreadsheets quote a cell for its line breaks or its tabs. None holds both, so a stray mark swallows no rows.
_CELL = re.compile(r'(?:"((?:[^"\t]|"")*+|(?:[^"\n]|"")*+)" *|([^\t\n]*))(\t|\n|\Z)')


class Pasted(NamedTuple):
    """Without headings, ``columns`` is empty and the rows are as they were copied, blank ones included."""

    rows: list[list[str]]
    columns: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def read_pasted(text: str, table: Table) -> Pasted:
    """Raises ``BadFile``."""
    text = re.sub(r"\r+\n|\r", "\n", text).lstrip("\ufeff")
    rows = _split(text)
    if len(rows) > MOST_ROWS:
        raise BadFile(f"That is {len(rows):,} rows. Paste at most {MOST_ROWS:,} at a time.")
    return _under_headings(_as_csv(text), table) or _under_headings(rows, table) or Pasted(rows)


def _split(text: str) -> list[list[str]]:
    rows: list[list[str]] = [[]]
    for inner, bare, end in _CELL.findall(text):
        rows[-1].append(clean_text(inner.replace('""', '"').replace("\t", " ") or bare))
        if not end:
            break
        if end == "\n":
            rows.append([])
    while rows and not any(rows[-1]):
        rows.pop()
    return rows


def _as_csv(text: str) -> list[list[str]]:
    """Only headings tell the text of a CSV file from one column of names with commas."""
    with suppress(BadFile):
        if "\t" not in text:
            return [list(row.cells) for row in read_delimited(text.encode(errors="replace"), "").rows]
    return []


def _under_headings(rows: list[list[str]], table: Table) -> Pasted | None:
    rows = [row for row in rows if any(row)]
    wide = any(any(row[1:]) for row in rows)
    top = next((n for n, row in enumerate(rows[:_ROWS_SEARCHED]) if is_heading_row(row, table, wide)), None)
    if top is None or (top and not wide):
        return None
    header, parts = rows[top], read_headings(rows[top], table)
    body = [row for row in rows[top + 1 :] if row != header and re.search(r"[^\W_]", "".join(row))]
    totals = [row for row in body if _TOTAL.fullmatch(next(filter(None, row)))]
    body = [row for row in body if row not in totals]
    joined = [join_parts({part: "".join(row[at : at + 1]) for at, part in parts.items()}) for row in body]
    columns = tuple(join_parts(dict.fromkeys(parts.values(), "")))
    unread = sorted({at for row in body for at, cell in enumerate(row) if cell and at not in parts})
    names = [quoted("".join(header[at : at + 1]) or f"column {at + 1}") for at in unread]
    notes = [f"Left out, since no column here takes it: {join_names(names)}."] if names else []
    if others := [quoted(" ".join(row)) for row in (*rows[:top], *totals)]:
        notes.append(f"Left out, as titles or totals: {join_names(others)}.")
    return Pasted([list(row.values()) for row in joined if any(row.values())], columns, tuple(notes))
