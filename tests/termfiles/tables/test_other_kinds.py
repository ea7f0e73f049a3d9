"""Cells as they are shown, in workbooks, OpenDocument and HTML."""

import io
import zipfile
from datetime import time
from pathlib import Path

import pytest

from termfiles import BadFile
from termfiles.tables import read_sheets
from tests.termfiles.tables.test_workbooks import cells, workbook


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (1, "000", "001"),
        (6.01, "0.000", "6.010"),
        (1.333, "0.00", "1.333"),
        (100, "0.00", "100.00"),
        (0.75, "0%", "75%"),
        (930, r"00\:00", "09:30"),
        (12, '"A"000', "A012"),
        ("x", "000", "x"),
        (time(1, 30), "h:mm", "1:30"),
        (time(1, 30), "h:mm AM/PM", "01:30"),
    ],
)
def test_a_number_is_read_as_it_is_shown(value, code, text):
    assert cells(workbook([[value]], lambda sheet: setattr(sheet["A1"], "number_format", code))) == [(text,)]


def test_errors_and_hidden_rows_are_reported():
    data = workbook([["a"], ["b", "#DIV/0!"], ["c"]], lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True))
    errors, hidden = read_sheets(data, "a")[0].warnings
    assert ("B2 (#DIV/0!)" in errors, "were read too: 3." in hidden) == (True, True)


def test_a_binary_workbook_is_read_as_it_is_shown_too():
    (sheet,) = read_sheets((Path(__file__).parents[2] / "data" / "shown.xls").read_bytes(), "a.xls")
    assert [row.cells for row in sheet.rows] == [("6.010", "001"), ("#REF!", "x")]
    assert sheet.hidden_rows == (2,)


def open_document(rows, start=""):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", f'{start}<o:body><t:table t:name="Fall">{rows}</t:table></o:body>')
    return file.getvalue()


def test_open_document():
    data = open_document(
        """<t:table-row t:number-rows-repeated="2"><t:table-cell t:number-columns-repeated="16000"/></t:table-row>
        <t:table-row t:visibility="collapse">
        <t:table-cell o:value="1" t:number-columns-repeated="2"><x:p>001</x:p></t:table-cell>
        <t:table-cell><o:annotation><x:p>ask</x:p></o:annotation><x:p>a<x:s/>b</x:p><x:p>c</x:p></t:table-cell>
        <t:table-cell o:date-value="2027-01-11"><x:p>11/01/27</x:p></t:table-cell></t:table-row>
        <t:table-row t:number-rows-repeated="1048000"><t:table-cell/></t:table-row>"""
    )
    (sheet,) = read_sheets(data, "a.ods")
    assert (sheet.name, sheet.hidden_rows) == ("Fall", (3,))
    assert sheet.rows == ((3, ("001", "001", "a b\nc", "2027-01-11")),)


FULL_CELL = '<t:table-cell t:number-columns-repeated="{}"><x:p>x</x:p></t:table-cell>'


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (open_document(f'<t:table-row t:number-rows-repeated="999999">{FULL_CELL.format(1)}</t:table-row>'), "rows"),
        (
            open_document(
                f'<t:table-row><t:table-cell t:number-columns-repeated="99999999"/>{FULL_CELL.format(1)}</t:table-row>'
            ),
            "cells",
        ),
        (open_document("", '<!DOCTYPE a [<!ENTITY b "c">]>'), "damaged"),
        (b"<table>" + b"<tr><td rowspan=1000 colspan=1000>x" * 20, "cells"),
    ],
    ids=["rows", "columns", "entities", "spans"],
)
def test_a_small_file_that_describes_too_much_is_refused(data, words):
    with pytest.raises(BadFile, match=words):
        read_sheets(data, "a")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_html_saved_as_a_workbook(encoding):
    page = """<html><style>td {color: red}</style><h1>Fall 2027</h1><table><tr><th colspan=2>Course<th>Who
        <tr><td rowspan="2">ART&nbsp;100</td><td>001</td><td><a href="x">Inés</a>
        Olmo<br>R &amp; D</td></tr><tr><td>002<td><script>x</script></table>"""
    assert cells(page.encode(encoding)) == [
        ("Fall 2027",),
        ("Course", "", "Who"),
        ("ART 100", "001", "Inés Olmo\nR & D"),
        ("ART 100", "002"),
    ]


def test_excel_2003_xml():
    page = """<?xml version="1.0"?><Workbook><Worksheet ss:Name="Fall"><Table><Row ss:Index="2">
        <Cell ss:MergeAcross="1"><Data>a</Data></Cell><Cell><Data>1899-12-31T09:30:00.000</Data></Cell>
        <Cell ss:Index="5"><Data>b</Data></Cell></Row></Table></Worksheet></Workbook>"""
    (sheet,) = read_sheets(page.encode(), "a.xls")
    assert (sheet.name, sheet.rows) == ("Fall", ((2, ("a", "", "09:30", "", "b")),))
