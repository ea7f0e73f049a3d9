import pytest

from termfiles.errors import BadFile
from termfiles.layout import PROFESSORS, ROOMS, SECTIONS
from termfiles.namesakes import Namesakes
from termfiles.pasted import MOST_ROWS, read_pasted


def records(text, table=SECTIONS):
    pasted = read_pasted(text, table)
    return [dict(zip(pasted.columns, row, strict=True)) for row in pasted.rows]


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("MATH\xa0140\t1\r\nART 1\t\r\n\r\n", [["MATH 140", "1"], ["ART 1", ""]]),
        ('A\t"M 9-10\nW 9-10"\t"say ""x"""\rB', [["A", "M 9-10\nW 9-10", 'say "x"'], ["B"]]),
        ('"Big" room\t1\n"open\t2\nshut"\t3', [['"Big" room', "1"], ['"open', "2"], ['shut"', "3"]]),
        ("Smith, J\n\nLee, A\n", [["Smith, J"], [""], ["Lee, A"]]),
        ("ART 1\t1\tStaff\t\tRoom 101", [["ART 1", "1", "Staff", "", "Room 101"]]),
        ("Staff\nAda", [["Staff"], ["Ada"]]),
        ('"a\tb"\t1', [["a b", "1"]]),
        ("\n", []),
    ],
)
def test_rows_without_headings_are_as_they_were_copied(text, rows):
    assert read_pasted(text, SECTIONS) == (rows, (), ())


@pytest.mark.parametrize(
    "text",
    [
        "Meetings\tInstructor\tSec #\tCOURSE\nMW 9-9:50\tAnn Lee\t01\tART 1\n",
        "Fall 2027\n\nSubj\tCrse No\tSect\tDays\tBegin\tEnd\tLast\tFirst\nART\t1\t01\tMW\t9\t9:50\tLee\tAnn",
        "Subject\tCourse\tSection\tDays\tTime\tProffesor\nART\t1\t01\tMW\t9-9:50\tAnn Lee",
        "course,section,professor,meetings\nART 1,01,Ann Lee,MW 9-9:50\ncourse,section,professor,meetings\n",
        "Class\tSection\tFaculty\tTime\n--\t--\nART 1\t01\tAnn Lee\tMW 9-9:50\nTotal\t1",
    ],
)
def test_headings_are_read_in_any_order_and_spelling(text):
    assert records(text) == [{"course": "ART 1", "section": "01", "professor": "Ann Lee", "meetings": "MW 9-9:50"}]


def test_each_table_has_its_own_headings_and_what_is_left_out_is_named():
    assert records("Bldg\tRm\tCap\nSCI\t1\t30\nSCI\tSCI 1\t30", ROOMS) == [{"room": "SCI 1", "seats": "30"}] * 2
    text = "Name\tOffice\tLoad\nAda\tB12\t9"
    assert records(text, PROFESSORS) == [{"professor": "Ada", "credit_target": "9"}]
    assert '"Office"' in read_pasted(text, PROFESSORS).notes[0]


def test_too_many_rows_are_refused():
    with pytest.raises(BadFile, match="at a time"):
        read_pasted("A\t1\n" * (MOST_ROWS + 1), SECTIONS)


@pytest.mark.parametrize(
    "name", ["Smith, J", "J. Smith", "Smith", "Smith J.", "Dr. John Smith", "Jhon Smith", "Jack Smith", "John A. Smíth"]
)
def test_a_name_written_another_way_is_found(name):
    assert Namesakes(["John Smith", "Ann Lee"]).like(name) == ["John Smith"]


@pytest.mark.parametrize("name", ["Jane Smith", "John Lee", "A. Smith", "Professor 12", "Lu", "???", "Kim (ART)"])
def test_other_people_are_not(name):
    assert Namesakes(["John Smith", "Professor 13", "Li", "Kim (MATH)"]).like(name) == []
