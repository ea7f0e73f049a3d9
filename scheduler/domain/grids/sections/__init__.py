"""Writing the rows of the sections' grid, with the courses, professors, rooms and slots that they call for."""

from collections.abc import Sequence

from scheduler.domain.grids.matching import match_rows
from scheduler.domain.grids.sections.completing import complete_term
from scheduler.domain.grids.sections.filling import fill_sections
from scheduler.domain.grids.sections.labelling import label_rows
from scheduler.domain.grids.sections.links import link_sections, share_with_classes
from scheduler.domain.grids.sections.making import make_missing
from scheduler.domain.grids.sections.spelling import spell_rows
from scheduler.domain.grids.sheet import Row, Sheet
from scheduler.domain.grids.writing import Written
from scheduler.domain.problems import read_records
from scheduler.models import Section
from solver import Problem
from solver.faults import Fault, find_faults


def write_sections(sheet: Sheet, rows: Sequence[Row]) -> list[tuple[Row, int]]:
    """Gives each row with its section's key. A cell that can't be read is passed over, so that all are found."""
    known_faults = set(find_faults(read_records(sheet.plan, ())))
    spell_rows(sheet, rows)
    label_rows(sheet, rows)
    sections = Written(sheet.plan, Section)
    rows = share_with_classes(sheet, match_rows(sheet, rows), sections)
    catalogue = make_missing(sheet, rows)
    pairs = fill_sections(sheet, rows, sections, catalogue)
    link_sections(sheet, pairs, sections, catalogue)
    problem = read_records(sheet.plan, ())
    by_name = {sheet.name_of(sheet.cells_of(row)): row for row, _ in pairs}
    if pairs and not sheet.troubles:
        _place_faults(sheet, by_name, problem, known_faults)
    if not sheet.troubles:
        complete_term(sheet, by_name, problem, catalogue)
    return [(row, section.pk) for row, section in pairs]


def _place_faults(sheet: Sheet, rows: dict[str, Row], problem: Problem, known: set[Fault]) -> None:
    """A fault of a class is reported on one of its sections, which may not be the one that was edited."""
    for fault in find_faults(problem):
        if fault not in known:
            named = (row for name, row in rows.items() if name in fault.text)
            row = rows.get(fault.record.name) or next(named, None) or next(iter(rows.values()))
            sheet.complain(row, fault.field if fault.field in sheet.grid.readers else "course", fault.text)
