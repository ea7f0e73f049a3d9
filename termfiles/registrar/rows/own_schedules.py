"""Our own exports, which say exactly what they mean: a schedule, and the form with a row for each meeting."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from itertools import zip_longest

from solver import STAFF, Section, SectionKey
from termfiles.entries import read_entries
from termfiles.exports.registrar_rows import FIRST_HEADINGS
from termfiles.layout import SECTIONS
from termfiles.records import to_section
from termfiles.registrar.cells.credits import read_credits
from termfiles.registrar.cells.people import Person
from termfiles.registrar.columns.tables import Table
from termfiles.registrar.rows.offerings import Offering
from termfiles.report import Report
from termfiles.section_values import read_section_name
from termfiles.tables import Row, Sheet
from termfiles.values import write_list

Cells = Mapping[str, str]


def read_own_export(table: Table) -> list[Offering] | None:
    """``None`` unless the table has our headers as they stand, in their roles, and reads with no complaint."""
    headers = table.header.cells if table.header else ()
    schedule = headers[:4] == tuple(SECTIONS.headings[:4]) and set(headers) <= {*SECTIONS.headings, *SECTIONS.extras}
    if table.corrected or not (schedule or headers[: len(FIRST_HEADINGS)] == FIRST_HEADINGS):
        return None
    rows = {row.number: defaultdict(str, zip(headers, row.cells, strict=False)) for row in table.rows}
    try:
        offerings = _read(table.sheet, rows if schedule else _by_section(rows))
    except ValueError:
        return None
    whole = not schedule and all(each.dates for each in offerings)
    for each in offerings:
        each.part_of_term, each.says_pins = not whole, schedule and "pinned" in headers
    return offerings


def _by_section(rows: Mapping[int, Cells]) -> dict[int, Cells]:
    """The rows of each section as one, under the number of the first."""
    groups = defaultdict(list)
    for number, cells in rows.items():
        groups[tuple(cells[name] for name in ("subject", "number", "section", "instructor", "part"))].append(number)
    return {numbers[0]: _as_schedule([rows[number] for number in numbers]) for numbers in groups.values()}


def _as_schedule(rows: list[Cells]) -> Cells:
    first = rows[0]
    times = (f"{row['days']} {row['start']}-{row['end']}" for row in rows if row["days"] or row["start"])
    whole = SectionKey(f"{first['subject']} {first['number']}".strip(), first["section"])
    key = read_section_name(first["part"]) or whole
    return defaultdict(
        str,
        first,
        course=key.course,
        section=key.label,
        part_of="" if key is whole else str(whole),
        professor=first["instructor"],
        meetings="; ".join(times) or "none",
        dates=f"{first['start_date']}..{first['end_date']}".strip("."),
    )


def _read(sheet: Sheet, rows: Mapping[int, Cells]) -> list[Offering]:
    """Raises ``ValueError``."""
    headings, report = tuple(SECTIONS.headings), Report(lambda _: None)
    lines = (Row(number, tuple(cells[name] for name in headings)) for number, cells in rows.items())
    entries = read_entries(replace(sheet, rows=(Row(0, headings), *lines)), SECTIONS, report) or []
    report.raise_errors()
    sections = {entry.number: to_section(entry.values) for entry in entries}
    found = {each.key: _offering(sheet, number, each, rows[number]) for number, each in sections.items()}
    if len(found) < len(rows):
        raise ValueError("A section is repeated.")
    wholes = {each.key: found[each.key] for each in sections.values() if not each.part_of}
    for each in sections.values():
        found[each.key].whole = whole = wholes.get(each.part_of) if each.part_of else None
        found[each.key].cancelled = each.cancelled or bool(whole and whole.cancelled)
    return list(found.values())


def _offering(sheet: Sheet, row: int, section: Section, cells: Cells) -> Offering:
    names = section.given.professors
    if _is_unsound(section):
        raise ValueError("The section contradicts itself.")
    return Offering(
        sheet.where,
        row,
        section.course,
        section.label,
        crn=section.crn,
        kind=section.kind,
        cancelled=section.cancelled,
        title=cells["title"],
        department=cells["department"],
        credits=read_credits(cells["credits"]) if cells["credits"] else None,
        load=section.load,
        people=tuple(Person(name, share=share) for name, share in zip_longest(names, section.shares[: len(names)])),
        meetings=section.given.meetings,
        dates=section.dates,
        rooms=((section.given.room, 0),) if section.given.room else (),
        enrollment=section.enrollment,
        cross_listing=write_list(section.cross_listed_with),
        pinned=section.pinned,
        literal=True,
    )


def _is_unsound(section: Section) -> bool:
    names = section.given.professors
    backwards = section.dates and section.dates.first > section.dates.last
    return bool(backwards) or (section.load or 0) < 0 or (len(names) > 1 and STAFF in names)
