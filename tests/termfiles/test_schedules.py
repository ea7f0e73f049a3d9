import pytest

from solver import SectionKey, score
from termfiles import BadFile, parse_schedule, read_schedule, read_term, schedule_csv, write_schedule, write_term
from tests.builders import at
from tests.termfiles.small_term import term
from tests.web import DEMO

HEADER = "course,section,professor,meetings\n"


def schedule(rows, **more):
    return parse_schedule((HEADER + rows).encode(), "s.csv", term(), **more)


@pytest.fixture(scope="module")
def sciences():
    return read_term(DEMO / "sciences-department")


@pytest.mark.parametrize("name", ["s.csv", "s.xlsx"])
def test_a_schedule_comes_back_equal(tmp_path, sciences, name):
    write_schedule(sciences, sciences.given, tmp_path / name)
    assert read_schedule(tmp_path / name, sciences, warn=pytest.fail) == sciences.given


def test_what_a_reader_sees(sciences):
    text = schedule_csv(sciences, sciences.given).decode("utf-8-sig")
    assert text.startswith("course,section,professor,meetings,room,title,")
    assert "Samuel Whitehorse (75%); Owen Gallagher (25%)" in text and ",Staff," in text and ",none," in text


def test_a_result_can_replace_the_sections(tmp_path, sciences):
    write_term(sciences, tmp_path)
    write_schedule(sciences, sciences.given, tmp_path / "sections.csv")
    assert read_term(tmp_path, warn=pytest.fail) == sciences


@pytest.mark.parametrize("name", ["folder", "term.xlsx"])
def test_a_term_serves_as_a_schedule(tmp_path, sciences, name):
    write_term(sciences, tmp_path / name)
    assert read_schedule(tmp_path / name, sciences, warn=pytest.fail) == sciences.given


def test_labels_that_a_spreadsheet_made_into_numbers():
    assert schedule("CS 1,2,Ada,M 9-10") == {SectionKey("CS 1", "002"): at("Ada", "M 09:00-10:00")}


def test_an_unknown_professor_or_a_blank_time_is_missing():
    assert score(term(), schedule("CS 1,001,Nobody,MWF 09:00-09:50\nCS 1,002,Ada,")).counts["missing"] == 2


def test_unknown_and_repeated_sections_are_errors_except_in_a_start():
    rows, warnings = "CS 1,001,Ada,\nCS 1,001,Grace,\nCS 9,001,Ada,", []
    with pytest.raises(BadFile, match=r"row 3.*already in row 2.*\n.*row 4.*CS 9/001"):
        schedule(rows)
    assert schedule(rows, as_start=True, warn=warnings.append) == {SectionKey("CS 1", "001"): at("Ada")}
    assert len(warnings) == 2


@pytest.mark.parametrize(
    ("data", "words"), [(b"", "is empty"), (b"course,section\nCS 1,001", "professor and meetings")]
)
def test_what_is_no_schedule(data, words):
    with pytest.raises(BadFile, match=words):
        parse_schedule(data, "s.csv", term())
