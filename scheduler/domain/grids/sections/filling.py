"""From a row's cells to its section's own fields and its team."""

from collections.abc import Sequence
from decimal import Decimal

from scheduler.domain.bulk import delete_records, insert_values
from scheduler.domain.grids.sections.making import Catalogue
from scheduler.domain.grids.sheet import Row, Sheet
from scheduler.domain.grids.writing import Written
from scheduler.domain.records.checks import check_dates
from scheduler.domain.records.cleaning import set_field
from scheduler.models import Section, Teaching
from solver import NO_ROOM, STAFF, Pin
from termfiles.section_values import read_pins, read_team
from termfiles.values import read_dates

_WHEN_BLANK = {"enrollment": 0, "load": None, "crn": "", "kind": "", "cancelled": False}


def fill_sections(
    sheet: Sheet, rows: Sequence[Row], sections: Written[Section], catalogue: Catalogue
) -> list[tuple[Row, Section]]:
    pairs = [(row, sections.edit(row.id)) for row in rows]
    for row, section in pairs:
        for column in (name for name in sheet.grid.readers if name in row.cells):
            with sheet.reading(row, column):
                _fill(sheet, row, column, section, catalogue)
    sections.save()
    _store_teams(sheet, pairs, catalogue)
    return pairs


def _fill(sheet: Sheet, row: Row, column: str, section: Section, catalogue: Catalogue) -> None:
    text = row.cells[column]
    match column:
        case "course":
            section.course = catalogue.courses[text]
        case "section":
            section.label = text
        case "professor":
            section.staff = text == STAFF
        case "meetings":
            set_field(section, column, text)
        case "room":
            section.room = catalogue.rooms.get(text)
            section.no_room = text == NO_ROOM and not section.room
        case "pinned":
            pins = read_pins(text) if text else False
            if isinstance(pins, bool):  # yes pins whatever is given
                cells = sheet.cells_of(row)
                given = {Pin.PROFESSOR: "professor", Pin.TIME: "meetings", Pin.ROOM: "room"}
                pins = frozenset(pin for pin, name in given.items() if pins and cells.get(name))
            for pin in Pin:
                setattr(section, f"pin_{pin}", pin in pins)
        case "dates":
            dates = read_dates(text) if text else None
            first, last = (dates.first, dates.last) if dates else (None, None)
            for _, complaint in check_dates(first, last):
                raise ValueError(complaint)
            section.starts_on, section.ends_on = first, last
        case _ if column in _WHEN_BLANK:
            set_field(section, column, sheet.grid.readers[column](text) if text else _WHEN_BLANK[column])


def _store_teams(sheet: Sheet, pairs: list[tuple[Row, Section]], catalogue: Catalogue) -> None:
    new: list[tuple[int, int, Decimal | None]] = []
    replaced = set()
    for row, section in pairs:
        text = row.cells.get("professor")
        if text is None or text == sheet.stored.get(section.pk, {}).get("professor"):
            continue
        team = read_team("" if section.staff else text)
        with sheet.reading(row, "professor"):
            for share in team.shares:
                set_field(Teaching(), "share", share)
            shares = team.shares or [None] * len(team.professors)
            members = zip(team.professors, shares, strict=True)
            new += [(section.pk, catalogue.professors[name].pk, share) for name, share in members]
            replaced.add(section.pk)
    stored = Teaching.objects.filter(section__plan=sheet.plan).values_list("pk", "section")
    delete_records(Teaching, [key for key, section in stored if section in replaced])
    insert_values(Teaching, ("section", "professor", "share"), new)
