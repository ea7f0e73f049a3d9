"""Labels for the rows that have none. The same rows, pasted again, find the sections that they made before."""

from collections import defaultdict
from collections.abc import Sequence

from scheduler.domain.grids.cells import Cells
from scheduler.domain.grids.sheet import Mend, Row, Sheet
from scheduler.domain.records.labels import Labels, plain_label

_FURTHER = "further sections"


def label_rows(sheet: Sheet, rows: Sequence[Row]) -> None:
    typed = [cells for cells in map(sheet.cells_of, rows) if cells.get("course") and cells.get("section")]
    labels = Labels([(cells["course"], cells["section"]) for cells in (*sheet.stored.values(), *typed)])
    spoken_for = {(cells["course"], plain_label(cells["section"])) for cells in typed}
    free: dict[tuple[str, ...], list[Cells]] = defaultdict(list)
    for cells in sheet.stored.values():
        if (cells["course"], plain_label(cells["section"])) not in spoken_for:
            free[_likeness(cells)].append(cells)
    given: dict[tuple[str, ...], str] = {}
    repeats = []
    for row in rows:
        cells = sheet.cells_of(row)
        if cells.get("section") or not (course := cells.get("course")):
            continue
        if row.id:
            stored = sheet.stored[row.id]
            row.cells["section"] = stored["section"] if stored["course"] == course else labels.take(course)
            continue
        whole = tuple(cells.get(column, "") for column in sheet.grid.readers)
        label = None if _FURTHER in sheet.accepted else _claim_twin(cells, free[_likeness(cells)]) or given.get(whole)
        if label:
            repeats.append(f"Row {row.number} is {course}/{label}")
        row.cells["section"] = label or labels.take(course)
        if cells.get("professor") and cells.get("meetings") not in (None, "", "none"):  # nobody teaches two at once
            given[whole] = row.cells["section"]
    text = "Leave out {count} row{s} with no label and the same course, professor and time as another section."
    sheet.note(text, repeats, mend=Mend("Add as further sections", token=_FURTHER))


def _likeness(cells: Cells) -> tuple[str, ...]:
    return tuple(cells.get(column, "") for column in ("course", "professor", "meetings"))


def _claim_twin(cells: Cells, stored: list[Cells]) -> str | None:
    for other in stored:
        if all(cells.get(column, "") in ("", other[column]) for column in ("room", "crn")):
            stored.remove(other)
            return other["section"]
    return None
