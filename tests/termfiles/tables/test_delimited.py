import pytest

from termfiles import BadFile
from termfiles.tables import MAX_BYTES, MAX_ROWS, read_sheets

TEXT = "name,room\nInés Muñoz,Hall 1\nO’Neil,Hall 2\n"
CELLS = [("name", "room"), ("Inés Muñoz", "Hall 1"), ("O’Neil", "Hall 2")]


def sheet(data):
    (found,) = read_sheets(data.encode() if isinstance(data, str) else data, "a.csv")
    return found


def cells(data):
    return [row.cells for row in sheet(data).rows]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_needs_no_guess(encoding):
    assert cells(TEXT.encode(encoding)) == CELLS
    assert not sheet(TEXT.encode(encoding)).warnings


@pytest.mark.parametrize(("encoding", "name"), [("cp1252", "Windows Western"), ("mac_roman", "Mac Roman")])
def test_a_guessed_code_page_is_named(encoding, name):
    assert cells(TEXT.encode(encoding)) == CELLS
    assert name in sheet(TEXT.encode(encoding)).warnings[0]


@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman"])
@pytest.mark.parametrize("text", ["Gödel", "Émile", "José", "Müller", "François", "Tomás", "D’Arcy", "10:00–11:00"])
def test_one_accent_tells_the_code_page(text, encoding):
    assert cells(f"a,b\n{text},1".encode(encoding))[1][0] == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("Иван Петров", "cp1251"), ("数学と情報", "cp932"), ("高等数学与应用", "gbk"), ("김민준", "cp949")],
)
def test_other_alphabets(text, encoding):
    assert cells(f"a,b\n{text},1\n".encode(encoding))[1][0] == text


def test_text_pasted_from_two_encodings():
    assert cells("Inés,".encode() + "Muñoz".encode("cp1252")) == [("Inés", "Muñoz")]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_separators_and_line_ends(separator, line_end):
    assert cells(TEXT.replace(",", separator).replace("\n", line_end)) == CELLS


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("course,who\nA,x; y; z\nB,x; y; z", ("B", "x; y; z")),
        ("course;credits\nA;1,5\nB;2,5", ("B", "2,5")),
        ("Fall, 2026\nMath, CS\nwho\tload\nLee, Ann\t3\nWu, Bo\t4", ("Wu, Bo", "4")),
        ("sep=;\na,b;c\n", ("a,b", "c")),
        ('a,b\n"one\r\ntwo" ,5" disk', ("one\ntwo", '5" disk')),
        ('a,b\n\xa0Ine\u0301s\u200b\xa0M ,="001"', ("Inés M", "001")),
    ],
)
def test_awkward_rows(text, last):
    assert cells(text)[-1] == last


def test_rows_keep_the_numbers_that_a_spreadsheet_shows():
    assert [row.number for row in sheet('title\n\n,,\na,"b\nc"\nd,e').rows] == [1, 4, 5]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b'a,b\n1,"2\n3,4\n', "row 2: a quotation mark"),
        (b'a,b\n1,"2\n3,"4"\n5,6', "row 2: a quotation mark"),
        (b"%PDF-1.7", "not a CSV"),
        (b"<html><table>", "save it as .xlsx"),
        (bytes(range(256)), "not a table"),
        (TEXT.encode("utf-16")[:-1], "cut short"),
    ],
)
def test_refusals(data, words):
    with pytest.raises(BadFile, match=words):
        sheet(data)


def test_limits():
    assert len(sheet("a,b\n" * (MAX_ROWS + 1)).rows) == MAX_ROWS + 1
    with pytest.raises(BadFile, match="100,000 rows"):
        sheet("a,b\n" * (MAX_ROWS + 2))
    with pytest.raises(BadFile, match="50 MB"):
        sheet(bytes(MAX_BYTES + 1))
