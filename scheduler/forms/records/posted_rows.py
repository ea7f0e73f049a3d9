"""Loads and levels posted as a plain form: ``row`` lists the records' keys, and ``KEY-field`` holds each value."""

from django.http import QueryDict

from scheduler.domain.grids import Grid, Row
from scheduler.domain.grids.columns import CONFIRMED
from scheduler.forms.records.base import SeenField
from solver.problem import DAY_PARTS

_FIELDS = {
    "professor": ("credit_target", "release_credits", "adjunct", *DAY_PARTS),
    "course": ("credits", *DAY_PARTS),
}
_BLANKS = {("adjunct", "no"), ("adjunct", "false"), ("release_credits", "0")}  # which a grid shows as nothing


def read_posted_rows(data: QueryDict, grid: Grid) -> list[Row]:
    keys = dict.fromkeys(int(key) for key in data.getlist("row") if key.isdecimal() and len(key) < 19)
    rows = []
    for number, key in enumerate(filter(None, keys), 1):
        seen, names = SeenField().to_python(data.get(f"{key}-seen")), _FIELDS.get(grid.noun, ())
        typed = {name: _cell(name, data.get(f"{key}-{name}", "")) for name in names}
        row = Row(number, typed, key, {name: _cell(name, seen.get(name, "")) for name in names})
        if data.get(f"{key}-confirm_levels"):
            row.cells[CONFIRMED.name], row.seen[CONFIRMED.name] = "yes", "no"
        rows.append(row)
    return rows


def _cell(name: str, text: str) -> str:
    return "" if (name, text.lower()) in _BLANKS else "yes" if name == "adjunct" and text else text
