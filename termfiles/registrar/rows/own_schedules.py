"""Our own schedule files, which say exactly what they mean."""

from __future__ import annotations

from decimal import Decimal
from itertools import zip_longest

from solver import SectionKey
from termfiles.entries import read_entries
from termfiles.layout import SECTIONS
from termfiles.records import to_section
from termfiles.registrar.cells.people import Person
from termfiles.registrar.columns.tables import Table
from termfiles.registrar.results import Basis
from termfiles.registrar.rows.offerings import Offering
from termfiles.report import Report
from termfiles.values import write_list


def read_own_schedule(table: Table) -> list[Offering] | None:
    """``None`` unless the table has our headers, as they stand, and reads with no complaint."""
    headers = list(table.header.cells if table.header else ())
    ours = headers[:4] == list(SECTIONS.headings[:4]) and set(headers) <= {*SECTIONS.headings, *SECTIONS.extras}
    if not ours or any(each.basis is Basis.CHOSEN and each.role != each.header for each in table.layout.columns[:4]):
        return None
    report = Report(lambda _: None)
    entries = read_entries(table.sheet, SECTIONS, report)
    if report.errors or not entries:
        return None
    titles = {row.number: row.cell(headers.index("title")) for row in table.rows} if "title" in headers else {}
    found: dict[SectionKey, Offering] = {}
    for entry in entries:
        section = to_section(entry.values)
        shares: tuple[Decimal | None, ...] = section.shares[: len(section.given.professors)]
        found[section.key] = Offering(
            table.sheet.where,
            entry.number,
            section.course,
            section.label,
            title=titles.get(entry.number, ""),
            load=section.load if (section.load or 0) >= 0 else None,
            people=tuple(Person(name, share=share) for name, share in zip_longest(section.given.professors, shares)),
            meetings=section.given.meetings,
            dates=section.dates if section.dates and section.dates.first <= section.dates.last else None,
            rooms=((section.given.room, 0),) if section.given.room else (),
            enrollment=section.enrollment,
            cross_listing=write_list(section.cross_listed_with),
            pinned=section.pinned,
            literal=True,
        )
    return list(found.values()) if len(found) == len(entries) else None
