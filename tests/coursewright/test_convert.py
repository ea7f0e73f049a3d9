import shutil

import pytest

from termfiles import read_term
from tests.termfiles.registrar.importing import LAYOUTS, export

BANNER = LAYOUTS / "banner.csv"
TERMS = "Term|Course|Section|Instructor|Meetings\n20/SP|ART 100|1|Rigan|MW 9-10:15\n19/FA|ART 100|1|Kopen|TR 9-10:15"


@pytest.fixture
def out(tmp_path):
    return tmp_path / "term"


def test_an_export_is_reported_written_and_solved(command, out, tmp_path):
    status, text, _ = command("convert", BANNER, "--out", out)
    assert status == 0
    assert "banner.csv, row 5: MATH 141/003 is cancelled." in text
    assert "12 sections" in text
    assert command("solve", out, "--out", tmp_path / "result.csv", "--tolerance", 0, "--time-limit", 2)[0] == 0


def test_a_preview_writes_nothing(command, out):
    assert command("convert", BANNER, "--out", out, "--preview")[0] == 0
    assert not out.exists()


def test_other_terms_become_past_schedules(command, out, tmp_path):
    (tmp_path / "terms.csv").write_bytes(export(TERMS))
    assert command("convert", tmp_path / "terms.csv", "--out", out, "--term", "Fall 2019")[0] == 0
    assert list(read_term(out).professor) == ["Kopen"]
    assert "Rigan" in (out / "past" / "20-sp.csv").read_text("utf-8")


def test_converting_again_replaces_only_what_a_conversion_wrote(command, out):
    command("convert", BANNER, "--out", out)
    (out / "notes.txt").write_text("mine")
    assert command("convert", BANNER, "--out", out, "--subject", "MATH")[0] == 0
    (out / "rooms.csv").write_text("room,seats\nA 1,30\n")
    status, _, error = command("convert", BANNER, "--out", out)
    assert (status, "rooms.csv" in error, len(read_term(out).sections)) == (2, True, 4)
    assert command("convert", BANNER, "--out", out, "--overwrite")[0] == 0
    assert (len(read_term(out).sections), (out / "notes.txt").read_text()) == (12, "mine")


def test_an_export_is_not_written_over(command, tmp_path):
    shutil.copy(BANNER, tmp_path / "sections.csv")
    assert command("convert", tmp_path / "sections.csv", "--out", tmp_path)[0] == 2
    assert (tmp_path / "sections.csv").read_bytes() == BANNER.read_bytes()


def test_a_folder_becomes_a_workbook_and_back(command, out, tmp_path):
    command("convert", BANNER, "--out", out)
    assert command("convert", out, "--out", tmp_path / "term.xlsx")[0] == 0
    assert command("convert", tmp_path / "term.xlsx", "--out", tmp_path / "again")[0] == 0
    assert read_term(tmp_path / "again") == read_term(out)


def test_columns_can_be_corrected(command, out, tmp_path):
    (tmp_path / "a.csv").write_bytes(export("Thing|Lead|Slot\nPottery|Rigan|MW 9-10:15"))
    convert = ("convert", tmp_path / "a.csv", "--out", out)
    status, text, error = command(*convert)
    assert (status, "Pottery" in text, "--column" in error) == (2, True, True)
    assert command(*convert, "--column", "Nothing=course")[0] == 2
    assert command(*convert, "--column", "A=nothing")[0] == 2
    assert command(*convert, "--column", "A=course", "--column", "lead=professor")[0] == 0
    assert read_term(out).course["Pottery"].professors == ("Rigan",)


@pytest.mark.parametrize("data", [b"", b"\n\n", b"Course,Section,Instructor\n", b"%PDF-1.4", b"just a note"])
def test_a_file_with_no_schedule_is_bad_input(command, out, tmp_path, data):
    (tmp_path / "a.csv").write_bytes(data)
    status, _, error = command("convert", tmp_path / "a.csv", "--out", out)
    assert (status, "a.csv" in error, out.exists()) == (2, True, False)


def test_the_report_fits_a_screen_and_the_rest_is_in_a_file(command, out, tmp_path):
    lines = (f"ART {100 + n}|1|{'Cancelled' if n % 3 == 0 else 'Active'}|Name{n} A|MW 9-10:15" for n in range(300))
    (tmp_path / "a.csv").write_bytes(export("\n".join(["Course|Section|Status|Instructor|Meetings", *lines])))
    text = command("convert", tmp_path / "a.csv", "--out", out)[1]
    assert len(text.splitlines()) < 35
    assert "Cancelled sections (100 skipped)" in text
    assert "ART 101/1, Name1 A, MW 09:00-10:15\n    row 3: ART 101 | 1 | Active | Name1 A | MW 9-10:15" in text
    assert (out / "import-report.txt").read_text("utf-8").count("is cancelled.") == 100
    assert command("convert", tmp_path / "a.csv", "--out", out, "--preview", "--full")[1].count("is cancelled.") == 100


@pytest.mark.parametrize("mend", [("--column", "Lead=professor"), ("--column", "Lead=ignored"), ("--accept-doubts",)])
def test_a_doubtful_reading_stops_until_it_is_settled_or_accepted(command, out, tmp_path, mend):
    (tmp_path / "a.csv").write_bytes(export("Course|Lead|When\nART 100|Rigan|M 9-10\nART 101|Kopen|T 9-10"))
    status, _, error = command("convert", tmp_path / "a.csv", "--out", out)
    assert (status, out.exists()) == (2, False)
    assert 'Column B "Lead" has "Rigan", "Kopen"' in error
    assert '--column "Lead=professor"' in error
    assert command("convert", tmp_path / "a.csv", "--out", out, *mend)[0] == 0
