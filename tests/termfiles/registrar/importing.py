"""Imports small exports written as text, with bars between the cells."""

from pathlib import Path

from solver import Meetings, score
from solver.faults import find_faults
from termfiles.registrar import Choices, read_import
from termfiles.section_values import write_team
from termfiles.tables import csv_bytes

LAYOUTS = Path(__file__).parents[2] / "data" / "layouts"


def cells(text):
    """``~`` is a line break within a cell, and ``¦`` a bar."""
    lines = text.strip().splitlines()
    return [[cell.strip().replace("~", "\n").replace("¦", "|") for cell in line.split("|")] for line in lines]


def export(text):
    return csv_bytes(cells(text))


def read(text, **choices):
    return read_files({"export.csv": export(text)}, **choices)


def read_files(files, **choices):
    """Every import is held to the promise that its terms are sound, and valid but for rooms yet to be chosen."""
    found = read_import(files, Choices(**choices))
    for term in found.terms:
        assert not find_faults(term.problem)
        for tolerance in (0, 1):
            broken = score(term.problem.with_settings(tolerance=tolerance), term.schedule).hard_violations
            assert {each.rule for each in broken} <= {"no_room"}
    return found


def rows(found):
    assert not found.errors
    return [
        (each.course, each.label, write_team(each.given.professors, each.shares), str(each.given.meetings))
        for each in found.target.problem.sections
    ]


def notes(found, kind):
    return [(note.row, note.reason) for note in found.notes if note.kind is kind]


def section(found, name):
    return found.target.problem.section[tuple(name.split("/"))]


def wholes(found):
    """Each section as text by column, with its parts' professors and meetings added to its own."""
    assert not found.errors
    problem = found.target.problem
    for whole in (each for each in problem.sections if not each.part_of):
        group = [whole, *(each for each in problem.sections if each.part_of == whole.key)]
        ranges = [dates for each in group if (dates := each.dates or found.target.dates)]
        yield {
            "course": whole.course,
            "section": whole.label,
            "professor": "; ".join(dict.fromkeys(name for each in group for name in each.given.professors)),
            "meetings": str(Meetings(meeting for each in group for meeting in each.given.meetings)),
            "dates": f"{min(ranges).first}..{max(each.last for each in ranges)}" if ranges else "",
            "load": str(problem.course[whole.course].credits if whole.load is None else whole.load),
            "room": whole.given.room or "",
        }
