"""Writes a term so that reading it gives the same problem. Other departments' commitments are no part of it."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path

from solver import Problem
from termfiles import records
from termfiles.guide import guide_rows
from termfiles.layout import TABLES
from termfiles.saving import explained, save
from termfiles.settings import settings_rows
from termfiles.sources import GUIDE
from termfiles.tables import csv_bytes, xlsx_bytes


def write_term(problem: Problem, path: str | PathLike[str]) -> None:
    """A workbook if ``path`` ends in .xlsx, a zip file if in .zip, and otherwise a folder. Raises ``BadFile``."""
    path = Path(path)
    if pack := {".xlsx": term_workbook, ".zip": term_zip}.get(path.suffix.lower()):
        save(path, pack(problem))
        return
    files = term_csvs(problem)
    with explained(path):
        path.mkdir(parents=True, exist_ok=True)
        for name in (f"{table.name}.csv" for table in TABLES):
            if name in files:
                save(path / name, files[name])
            else:
                (path / name).unlink(missing_ok=True)  # an earlier term's rooms must not become this one's


def term_csvs(problem: Problem) -> dict[str, bytes]:
    """By file name. Optional tables with no rows are left out."""
    rows = _tables(problem)
    return {f"{each.name}.csv": csv_bytes(rows[each.name]) for each in TABLES if each.required or rows[each.name][1:]}


def term_zip(problem: Problem) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in term_csvs(problem).items():
            archive.writestr(name, data)
    return file.getvalue()


def term_workbook(problem: Problem) -> bytes:
    return xlsx_bytes({**_tables(problem), GUIDE: guide_rows()})


def template_workbook() -> bytes:
    """Every table with its headings and no rows, after a guide to filling them in."""
    return xlsx_bytes({GUIDE: guide_rows(), **_tables(Problem())})


def under_headings(headings: Sequence[str], rows: Iterable[Mapping[str, object]]) -> list[list[object]]:
    return [list(headings), *([row[heading] for heading in headings] for row in rows)]


def _tables(problem: Problem) -> dict[str, list[list[object]]]:
    rows: dict[str, Iterable[Mapping[str, object]]] = {
        "professors": map(records.professor_row, problem.professors),
        "courses": map(records.course_row, problem.courses),
        "time_slots": map(records.time_row, problem.slots),
        "sections": (records.section_row(section, section.given) for section in problem.on_record),
        "rooms": map(records.room_row, problem.rooms),
        "blocked_times": map(records.time_row, problem.blocked_times),
        "settings": settings_rows(problem.settings),
        "rules": map(records.rule_row, problem.rules),
    }
    return {table.name: under_headings(table.headings, rows[table.name]) for table in TABLES}
