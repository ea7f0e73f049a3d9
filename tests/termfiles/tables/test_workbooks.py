import io
import zipfile
from datetime import date, datetime, time, timedelta

import openpyxl
import pytest

from termfiles import BadFile
from termfiles.tables import csv_bytes, read_sheets, xlsx_bytes

RISKY = ["=1+1", "+1", "-2", "@cmd", "\tx", "\nx", "\rx", "'=1", "''-", "'tis", '="001"', "001", "1/2", "<r>x</r>"]


def workbook(rows=(), change=lambda sheet: None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(file)
    return file.getvalue()


def rewritten(data, *changes):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as before, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as after:
        for name in before.namelist():
            part = before.read(name)
            for old, new in changes:
                part = part.replace(old, new)
            after.writestr(name, part)
    assert file.getvalue() != data
    return file.getvalue()


def cells(data):
    return [row.cells for row in read_sheets(data, "a")[0].rows]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (3.0, "3"),
        (0.1 + 0.2, "0.3"),
        (12345678901, "12345678901"),
        (True, "TRUE"),
        (time(14, 19, 59, 999999), "14:20"),
        (timedelta(hours=9, minutes=5), "09:05"),
        (date(2027, 1, 11), "2027-01-11"),
        (datetime(2027, 1, 11, 8, 30), "2027-01-11 08:30"),
    ],
)
def test_values_become_clean_text(value, text):
    assert cells(workbook([[value]])) == [(text,)]


def test_a_table_away_from_the_corner_keeps_its_place():
    (row,) = read_sheets(workbook([[], [], [None, "a"]]), "a.xlsx")[0].rows
    assert row == (3, ("", "a"))


def test_a_cell_merged_downwards_fills_its_rows():
    data = workbook([["MATH 1", "001"], [None, "002"]], lambda sheet: sheet.merge_cells("A1:A2"))
    assert cells(data) == [("MATH 1", "001"), ("MATH 1", "002")]


def test_strict_open_xml():
    data = rewritten(
        xlsx_bytes({"a": [["x", "y"]]}),
        (b"schemas.openxmlformats.org/spreadsheetml/2006/main", b"purl.oclc.org/ooxml/spreadsheetml/main"),
        (b"schemas.openxmlformats.org/officeDocument/2006/rel", b"purl.oclc.org/ooxml/officeDocument/rel"),
    )
    assert cells(data) == [("x", "y")]


@pytest.mark.parametrize(("address", "words"), [("XFD1048576", "rows"), ("XFD90000", "cells")])
def test_a_far_cell_is_refused_before_the_sheet_is_laid_out(address, words):
    with pytest.raises(BadFile, match=f"limit of .* {words}"):
        cells(workbook([["a"]], lambda sheet: sheet.__setitem__(address, "x")))


def test_far_formatting_and_false_sizes_do_no_harm():
    data = rewritten(
        xlsx_bytes({"a": [["x"]]}),
        (b'<dimension ref="A1"', b'<dimension ref="A1:XFD1048576"'),
        (b'uniqueCount="1"', b'uniqueCount="4000000000"'),
        (b"</sheetData>", b'<row r="900000"><c r="ZZ900000" s="1"/><c r="AAA900000"></c></row></sheetData>'),
    )
    assert cells(data) == [("x",)]


def test_cells_without_addresses_are_measured():
    far = b'<row r="1000000"><c><v>1</v></c></row></sheetData>'
    with pytest.raises(BadFile, match="rows"):
        cells(rewritten(xlsx_bytes({"a": [["x"]]}), (b"</sheetData>", far)))


def test_one_long_text_shown_very_often_is_refused():
    data = rewritten(xlsx_bytes({"a": [["qq"] * 20] * 600}), (b">qq<", b">" + b"q" * 30_000 + b"<"))
    with pytest.raises(BadFile, match="MB of text"):
        cells(data)


def test_a_zip_bomb_is_refused():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", bytes(301 * 2**20))
    with pytest.raises(BadFile, match="unpacks to more"):
        cells(file.getvalue())


def test_a_damaged_workbook_is_refused():
    with pytest.raises(BadFile, match="damaged"):
        cells(workbook([["a"]])[:900])


@pytest.mark.parametrize("write", [csv_bytes, lambda rows: xlsx_bytes({"a": rows})])
def test_risky_text_comes_back_unchanged(write):
    assert cells(write([RISKY, RISKY])) == [tuple(RISKY)] * 2


def test_nothing_written_can_run():
    assert csv_bytes([["=1"], ["@x", None, 3]]) == b"'=1\r\n'@x,,3\r\n"
    assert csv_bytes([["Núñez"]]) == "\ufeffNúñez\r\n".encode()
    sheet = openpyxl.load_workbook(io.BytesIO(xlsx_bytes({"a": [RISKY]}))).active
    assert {(cell.data_type, cell.number_format) for cell in sheet[1]} == {("s", "@")}
