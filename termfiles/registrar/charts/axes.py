"""Finds a wall chart's cells, each with the labels above it and to its left."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from termfiles.registrar.cells.languages import english_headers
from termfiles.registrar.charts.entries import first_subject
from termfiles.registrar.charts.labels import Label, read_label
from termfiles.registrar.columns.tables import sure_roles
from termfiles.registrar.roles import HOURS, Role
from termfiles.tables import Row, Sheet

_ROWS_SEARCHED, _WIDEST, _LONGEST = 12, 300, 2000
_AXES = {*HOURS, Role.ROOM, Role.BUILDING, Role.PROFESSOR}


class Box(NamedTuple):
    row: int
    column: int
    text: str
    labels: tuple[Label, ...]


class Chart(NamedTuple):
    titles: Sequence[Row]
    boxes: list[Box]  # the blank ones too


def find_chart(sheet: Sheet) -> Chart | None:
    """Its header names nothing but days, times, rooms or people, and courses fill most of what is under it."""
    if len(sheet.rows) > _LONGEST or any(len(row.cells) > _WIDEST for row in sheet.rows):
        return None
    rows = _filled_across(sheet)
    top = next((at for at, row in enumerate(rows[:_ROWS_SEARCHED]) if _is_header(row)), None)
    if top is None or sure_roles(rows[top]) - _AXES:
        return None
    body = [row for row in rows[top + 1 :] if _is_classes(row, rows[top])]
    coded = [at for row in body for at, cell in enumerate(row.cells) if at and first_subject(cell)]
    left = min(coded, default=0)
    filled = sum(bool(cell) for row in body for cell in row.cells[left:])
    if len(set(coded)) < 2 or 2 * len(coded) <= filled or sure_roles(Row(0, rows[top].cells[left:])) & {Role.TIMES}:
        return None
    left = _first_column(rows[top], body, left)
    above = (read_label(text) for text in (sheet.name, *(row.cells[0] for row in rows[max(top - 1, 0) : top])))
    boxes = list(_boxes(rows[top:], left, next((each for each in above if each.days), Label())))
    timed = any(label.start or label.days for box in boxes for label in box.labels)
    return Chart(sheet.rows[:top], boxes) if timed else None


def has_days_across(headers: Sequence[str]) -> bool:
    return sum(bool(read_label(header).days) for header in headers) > 1


def _filled_across(sheet: Sheet) -> list[Row]:
    cells = {row.number: list(row.cells) for row in sheet.rows}
    for top, left, bottom, right in sheet.spans:
        for number in range(top, min(bottom, top + _LONGEST) + 1) if left else ():
            if left < len(row := cells.get(number, [])):
                row[left : min(right, _WIDEST) + 1] = [row[left]] * (min(right, _WIDEST) + 1 - left)
    return [Row(number, tuple(row)) for number, row in cells.items()]


def _is_header(row: Row) -> bool:
    return len(set(row.cells[1:]) - {""}) > 1


def _is_classes(row: Row, header: Row) -> bool:
    return row.cells[1:] != header.cells[1:] and bool(row.cells[0] or any(map(_marks_time, row.cells[:3])))


def _marks_time(text: str) -> bool:
    return bool(read_label(text).start or read_label(text).days)


def _first_column(header: Row, body: Sequence[Row], left: int) -> int:
    """A day with no classes is not a column of labels, and a column of rooms is not one of classes."""
    while left > 1 and not any(row.cell(left - 1) for row in body):
        left -= 1
    return left + (sure_roles(Row(0, (header.cell(left),))) == {Role.ROOM})


def _boxes(rows: Sequence[Row], left: int, day: Label) -> Iterator[Box]:
    """A blank label repeats the one before it, and a row with only a day starts that day's part of the chart."""
    width = max(len(row.cells) for row in rows)
    across, down = [_labels(rows[0], left, width)], [Label()] * left
    first = dict(zip((row.number for row in rows), english_headers([row.cells[0] for row in rows]), strict=True))
    for at, row in enumerate(rows[1:], 1):
        texts = [first[row.number], *row.cells[1:left]]
        if len(set(row.cells) - {""}) == 1 and (banner := read_label(max(row.cells))).days and not banner.start:
            day, down = banner, [Label()] * left
        elif row.cells[left:] == rows[0].cells[left:]:
            day = banner if (banner := read_label(row.cells[0])).days else day
        elif at == 1 and not any(texts):  # rooms under days
            across.append(_labels(row, left, width))
        else:
            down = [read_label(text) if text else old for text, old in zip([*texts, *[""] * left], down, strict=False)]
            for column in range(left, width):
                labels = (*down, *(each[column - left] for each in across), day)
                yield Box(row.number, column, row.cell(column), labels)


def _labels(row: Row, left: int, width: int) -> list[Label]:
    labels: list[Label] = []
    for text in english_headers([row.cell(at) for at in range(left, width)]):
        labels.append(read_label(text) if text or not labels else labels[-1])
    return labels
