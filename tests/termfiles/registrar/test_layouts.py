import csv
import random

import pytest

from termfiles.registrar import Basis, Kind, Role
from termfiles.tables import csv_bytes, read_sheets, xlsx_bytes
from tests.termfiles.registrar import campus_layouts
from tests.termfiles.registrar.importing import LAYOUTS, cells, export, notes, read, read_files, rows, section

SYSTEMS = ["banner.csv", "colleague.tsv", "courseleaf.csv", "peoplesoft.xlsx", "workday.xlsx"]
EXPECTED = [tuple(row) for row in csv.reader((LAYOUTS / "expected.csv").read_text("utf-8").splitlines())][1:]


@pytest.mark.parametrize("name", SYSTEMS)
def test_each_system_gives_the_same_department(name):
    found = read_files({name: (LAYOUTS / name).read_bytes()})
    assert rows(found) == EXPECTED
    assert section(found, "MATH 318/001").cross_listed_with == (("STAT 318", "001"),)
    dated = {each.course: str(each.dates) for each in found.target.problem.sections if each.dates}
    assert dated == {"CMPSC 290": "2027-01-11..2027-03-05", "CMPSC 291": "2027-03-08..2027-04-30"}
    assert (found.target.name, str(found.target.dates)) == ("Spring 2027", "2027-01-11..2027-04-30")
    assert section(found, "CMPSC 496/001").load == (None if name == "colleague.tsv" else 0)  # it has no maximum
    assert found.target.problem.course["MATH 140"].credits == 4
    assert not any(each.pinned for each in found.target.problem.sections)
    assert [reason for _, reason in notes(found, Kind.CANCELLED)] == ["MATH 141/003 is cancelled."]


@pytest.mark.parametrize("name", ["banner.csv", "colleague.tsv", "peoplesoft.xlsx", "workday.xlsx"])
@pytest.mark.parametrize("seed", range(3))
def test_the_order_of_columns_does_not_matter(name, seed):
    table = read_sheets((LAYOUTS / name).read_bytes(), name)[0].rows
    order = list(range(max(len(row.cells) for row in table)))
    random.Random(seed).shuffle(order)
    assert rows(read_files({"a.csv": csv_bytes([[row.cell(at) for at in order] for row in table])})) == EXPECTED


@pytest.mark.parametrize("name", campus_layouts.LAYOUTS)
def test_other_campuses(name):
    found = read(campus_layouts.LAYOUTS[name])
    assert rows(found) == campus_layouts.EXPECTED
    assert {each.name: each.credits for each in found.target.problem.courses} == campus_layouts.CREDITS
    assert not notes(found, Kind.TIME)
    assert not notes(found, Kind.UNREADABLE)


def test_a_column_known_by_content_alone_is_reported():
    found = read(campus_layouts.LAYOUTS["meaningless headers"])
    assert (None, 'Column G "F7" was recognised by its values alone, as: End time.') in notes(found, Kind.COLUMN)


def test_an_unknown_column_can_be_mapped():
    text = "Thing|Slot|Lead\nPottery|MW 9-10:15|Rigan\nWeaving|TR 9-10:15|Kopen"
    found = read(text)
    assert (found.target, "No column gives the course" in found.errors[0]) == (None, True)
    layout = found.layouts[0]
    assert (layout.columns[0].header, layout.columns[0].samples) == ("Thing", ("Pottery", "Weaving"))
    found = read(text.replace("Pottery", "Glass"), mappings={layout.signature: {0: Role.COURSE, 2: "professor"}})
    assert rows(found) == [("Glass", "001", "Rigan", "MW 09:00-10:15"), ("Weaving", "001", "Kopen", "TR 09:00-10:15")]
    assert found.layouts[0].columns[0].basis is Basis.CHOSEN


def test_a_correction_displaces_the_guess():
    text = "Course|Section|Instructor|Real|Meetings\nART 100|1|Ana Rigan|Ben Kopen|MW 9-10:15"
    mappings = {read(text).layouts[0].signature: {3: Role.PROFESSOR}}
    assert rows(read(text, mappings=mappings))[0][2] == "Ben Kopen"


def test_sheets_join_and_one_that_is_no_schedule_is_skipped():
    header = "Course|Section|Instructor|Meetings\n"
    sheets = {
        "Read me": cells("Prepared by|the registrar\nQuestions|ask"),
        "Art": cells(header + "ART 100|1|Ana Rigan|MW 9-10:15"),
        "Music": cells(header + "MUS 100|1|Ben Kopen|MW 9-10:15"),
    }
    found = read_files({"a.xlsx": xlsx_bytes(sheets)})
    assert [row[0] for row in rows(found)] == ["ART 100", "MUS 100"]
    assert [note.file for note in found.notes if note.kind is Kind.SHEET] == ["a.xlsx, sheet Read me"]


def test_a_file_that_is_no_schedule_is_an_error():
    found = read_files({"a.csv": (LAYOUTS / "banner.csv").read_bytes(), "b.csv": export("Name|Phone\nAna|555")})
    assert found.target is None
    assert found.errors[0].startswith("b.csv: No column gives the course.")
