"""Writing the rows of the professors', courses' and rooms' grids."""

from collections.abc import Sequence
from copy import copy
from typing import cast

from django.db.models import Field

from scheduler.domain.bulk import delete_records, insert_values
from scheduler.domain.campus.following import refused_changes
from scheduler.domain.grids.cells import QUALIFIED
from scheduler.domain.grids.columns import CONFIRMED
from scheduler.domain.grids.matching import Known, ask_about_namesakes, match_rows
from scheduler.domain.grids.sheet import Row, Sheet
from scheduler.domain.grids.writing import Written
from scheduler.domain.records.checks import reserved_name
from scheduler.domain.records.cleaning import set_field
from scheduler.domain.records.contradictions import find_contradictions
from scheduler.domain.records.revisions import revise
from scheduler.models import Course, Professor, Room
from scheduler.models.base import WithLevels
from solver import Level, Meetings
from termfiles.errors import quoted
from termfiles.names import Names, suggestion
from termfiles.namesakes import Namesakes
from termfiles.values import read_list

Record = Professor | Course | Room
_NEEDED = {"credit_target": "like 9", "credits": "like 3", "seats": "like 30"}


def write_catalogue(sheet: Sheet, rows: Sequence[Row]) -> list[tuple[Row, int]]:
    """Gives each row with its record's key."""
    model = cast("type[Record]", sheet.grid.model)
    written: Written[Record] = Written(sheet.plan, model)
    people = Namesakes(map(str, written.stored.values()) if model is Professor else ())
    pairs = []
    for row in match_rows(sheet, rows):
        if model is Professor and not row.id:
            ask_about_namesakes(sheet, row, row.cells["professor"], people)
        record = written.edit(row.id)
        _fill(sheet, row, record)
        if record.name:
            pairs.append((row, record))
    if not sheet.troubles:
        written.save()
    _qualify(sheet, pairs)
    return [] if sheet.troubles else [(row, record.pk) for row, record in pairs]


def _fill(sheet: Sheet, row: Row, record: Record) -> None:
    needed = {} if row.id else {name: "" for name in _NEEDED if name in sheet.grid.readers}
    before, stored = len(sheet.troubles), copy(record)
    for column, text in (needed | row.cells).items():
        with sheet.reading(row, column):
            if column in _NEEDED and not text:
                raise ValueError(f"Give the {column.replace('_', ' ')}, {_NEEDED[column]}.")
            value = sheet.grid.readers[column](text) if text else None
            if column == CONFIRMED.name:
                if isinstance(record, WithLevels) and value:
                    record.levels_suggested = False
            elif column not in QUALIFIED:
                _set(record, "name" if column == sheet.grid.noun else column, value)
    if isinstance(record, WithLevels) and isinstance(stored, WithLevels) and record.levels != stored.levels:
        record.levels_suggested = False
    if len(sheet.troubles) == before:
        reserved = reserved_name(record, None) if sheet.grid.noun in row.cells else ()
        locked = refused_changes(sheet.user, record, stored)
        for field, text in (*locked, *reserved, *find_contradictions(record, {"prefers": (), "avoids": ()})):
            sheet.complain(row, field if field in sheet.grid.readers else sheet.grid.noun, text)


def _set(record: Record, name: str, value: object) -> None:
    if value is None:
        value = cast("Field[object, object]", record._meta.get_field(name)).get_default()
    elif isinstance(value, Level | Meetings):
        value = value.value if isinstance(value, Level) else str(value or "")
    set_field(record, name, list(value) if isinstance(value, tuple) else value)


def _qualify(sheet: Sheet, pairs: list[tuple[Row, Record]]) -> None:
    """Who can teach what is listed from either end."""
    for column, (own, other) in QUALIFIED.items():
        if not (listed := [(row, record) for row, record in pairs if column in row.cells]):
            continue
        others = getattr(sheet.plan, column)
        keys = dict(others.values_list("name", "pk"))
        known, names, wanted = Known(keys), Names(keys), set()
        for row, record in listed:
            for typed in names.match_all(read_list(row.cells[column])):
                if name := known.find(typed):
                    wanted.add((record.pk, keys[name]))
                else:
                    mend = suggestion(typed, keys) or f" Add it under {column.title()} first."
                    sheet.complain(row, column, f"{quoted(typed)} is not among the {column}.{mend}")
        if not sheet.troubles:
            links, edited = Course.professors.through, {record.pk for _, record in listed}
            found = links.objects.filter(course__plan=sheet.plan).values_list("pk", own, other)
            stored = {(a, b): key for key, a, b in found if a in edited}
            delete_records(links, [key for pair, key in stored.items() if pair not in wanted])
            insert_values(links, (own, other), sorted(wanted - stored.keys()))
            revise(others.filter(pk__in={b for _, b in wanted ^ stored.keys()}))
