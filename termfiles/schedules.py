"""Schedules as files: who teaches each section, when and where."""

from __future__ import annotations

from os import PathLike
from pathlib import Path

from solver import Placement, Problem, Schedule, SectionKey
from termfiles.entries import Entry, read_entries
from termfiles.errors import BadFile, Warn, python_warning
from termfiles.headers import find_header, named_columns
from termfiles.layout import SCHEDULE, SECTIONS
from termfiles.names import Directory
from termfiles.records import section_row, to_placement
from termfiles.report import Report
from termfiles.saving import save
from termfiles.sources import read_bytes, table_named
from termfiles.tables import Sheet, csv_bytes, read_sheets, xlsx_bytes
from termfiles.term_writing import under_headings

_HEADINGS = (*SCHEDULE.headings, *SCHEDULE.extras)


def read_schedule(
    path: str | PathLike[str], problem: Problem, *, as_start: bool = False, warn: Warn = python_warning
) -> Schedule:
    """A result, a sections.csv, or a term's workbook or folder. Raises ``BadFile``.

    A section that is repeated, or that the term doesn't list, is an error; ``as_start`` drops it with a warning.
    The row of a cancelled section is passed over.
    """
    path = Path(path) / "sections.csv" if Path(path).is_dir() else Path(path)
    return parse_schedule(read_bytes(path), path.name, problem, as_start=as_start, warn=warn)


def parse_schedule(
    data: bytes, name: str, problem: Problem, *, as_start: bool = False, warn: Warn = python_warning
) -> Schedule:
    """The same for an upload. ``name`` is for messages."""
    sheets = [sheet for sheet in read_sheets(data, name) if sheet.rows]
    if not sheets:
        raise BadFile(f"{name} is empty. A schedule has the columns course, section, professor and meetings.")
    report, names = Report(warn), Directory(problem)
    rows: dict[SectionKey, Entry] = {}
    for entry in read_entries(max(sheets, key=_likeness), SCHEDULE, report) or ():
        if entry.flawed:
            continue
        key = names.section(entry.values["course"], entry.values["section"])
        if key in problem.recorded and key not in problem.section:
            continue
        if key in problem.section and key not in rows:
            rows[key] = entry
            continue
        fault = f"is already in row {rows[key].number}" if key in rows else "is not a section of this term"
        if as_start:
            report.warn(f"{entry.where()}: {key} {fault}, so this row was dropped.")
        else:
            entry.fail("section", f"{key} {fault}. Correct it, or remove the row.", report)
    report.raise_errors()
    return {key: names.placement(to_placement(entry.values)) for key, entry in rows.items()}


def _likeness(sheet: Sheet) -> tuple[int, bool, bool]:
    header = find_header(sheet, SCHEDULE)
    columns = min(len(named_columns(header, SCHEDULE)), 4) if header else 0
    return columns, not sheet.hidden, table_named(sheet.name) is SECTIONS


def write_schedule(problem: Problem, schedule: Schedule, path: str | PathLike[str]) -> None:
    """A workbook if ``path`` ends in .xlsx, and otherwise CSV. Raises ``BadFile``."""
    pack = schedule_workbook if Path(path).suffix.lower() == ".xlsx" else schedule_csv
    save(Path(path), pack(problem, schedule))


def schedule_csv(problem: Problem, schedule: Schedule) -> bytes:
    return csv_bytes(schedule_rows(problem, schedule))


def schedule_workbook(problem: Problem, schedule: Schedule) -> bytes:
    return xlsx_bytes({"schedule": schedule_rows(problem, schedule)})


def schedule_rows(problem: Problem, schedule: Schedule) -> list[list[object]]:
    """The header, then each section. Every column of sections.csv is there, so a result can take its place."""
    rows = (
        section_row(each, schedule.get(each.key, Placement())) | {"title": problem.course[each.course].title}
        for each in problem.sections
    )
    return under_headings(_HEADINGS, rows)
