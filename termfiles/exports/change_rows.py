"""Only the sections that differ between two schedules."""

from __future__ import annotations

from collections.abc import Iterable

from solver import Placement, SectionKey
from termfiles.values import write_list

HEADINGS = (
    *("change", "course", "section", "professor", "meetings", "room"),
    *("previous_professor", "previous_meetings", "previous_room"),
)


def change_rows(changes: Iterable[tuple[str, SectionKey, Placement | None, Placement | None]]) -> list[list[object]]:
    """The header, then a row for each ``(kind, key, before, after)``."""
    return [list(HEADINGS), *([kind, *key, *_cells(after), *_cells(before)] for kind, key, before, after in changes)]


def _cells(placement: Placement | None) -> tuple[object, ...]:
    return (write_list(placement.professors), placement.meetings, placement.room) if placement else ("", "", "")
