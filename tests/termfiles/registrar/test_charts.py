import pytest

from termfiles.registrar import Kind
from tests.termfiles.registrar.importing import cells, notes, read, read_files, wholes
from tests.termfiles.tables.test_workbooks import workbook

CHARTS = {
    "patterns across": """|MW|TR
        9:00-10:15|ART 100-1 Rigan (Alder 1)|ART 200-1 Kopen (Birch 2)""",
    "rooms across": """Time|Alder 1|Birch 2
        MW 9-10:15|ART 100-1~Rigan|
        TR 9-10:15||ART 200-1 (Kopen)""",
    "days and times down": """Days|Start|End|Alder 1|Birch 2
        MW|9:00|10:15|ART 100 sec 1 - Rigan|
        TR|9:00|10:15||ART 200 sec 1 - Kopen""",
    "a part for each day": """Time|Alder 1|Birch 2
        Monday, Wednesday
        9-10:15|ART 100.1~Drawing I~Rigan|
        Tuesday, Thursday
        9-10:15||ART 200.1~Kopen""",
    "times across": """Room|MW 9-10:15|TR 9-10:15
        Alder 1|ART 100-1 Rigan|
        Birch 2||ART 200-1 Kopen""",
    "rooms under days": """|MW||TR|
        |Alder 1|Birch 2|Alder 1|Birch 2
        9-10:15|ART 100-1~Rigan|||ART 200-1~Kopen""",
    "all on one line": """Time|MW|TR
        9-10:15|ART 100-1 / Rigan / Alder 1|ART 200-1 Kopen Birch 2""",
    "professors down": """Who|MW 9-10:15|TR 9-10:15
        Rigan|ART 100-1~Alder 1|
        Kopen||Birch 2~ART 200-1""",
    "times in the cells": """Hour|Lunes|Martes|Miércoles|Jueves
        9:00"""
    + "|ART 100-1~9-10:15~Rigan~Alder 1|ART 200-1~9-10:15~Kopen~Birch 2" * 2,
}


def said(found):
    assert not found.stopped
    return [
        tuple(each[name] for name in ("course", "section", "professor", "meetings", "room")) for each in wholes(found)
    ]


@pytest.mark.parametrize("name", CHARTS)
def test_each_shape_gives_the_same_classes(name):
    assert said(read(CHARTS[name])) == [
        ("ART 100", "1", "Rigan", "MW 09:00-10:15", "Alder 1"),
        ("ART 200", "1", "Kopen", "TR 09:00-10:15", "Birch 2"),
    ]


def test_unlabelled_classes_share_a_cell_and_other_cells_are_reported():
    found = read(
        """Time|Mon|Tue|Wed
        9-9:50|ART 100 Ana Rigan~ART 100 Ben Kopen|Faculty meeting|ART 100 Ana Rigan~ART 100 Ben Kopen"""
    )
    assert [each[1:4] for each in said(found)] == [
        ("001", "Ana Rigan", "MW 09:00-09:50"),
        ("002", "Ben Kopen", "MW 09:00-09:50"),
    ]
    assert '"Faculty meeting"' in notes(found, Kind.FILE)[-1][1]


def test_a_merged_cell_lasts_until_the_next_time():
    rows = cells("|Mon|Tue\n9:00|ART 100-1 Rigan|\n9:30||ART 200-1 Kopen\n10:00||\n10:30||")
    found = read_files({"a.xlsx": workbook(rows, lambda sheet: [*map(sheet.merge_cells, ("B2:B4", "C3:C4"))])})
    assert [each[3] for each in said(found)] == ["M 09:00-10:30", "T 09:30-10:30"]
    assert "only when classes start" in notes(found, Kind.FILE)[1][1]


def test_a_cell_may_list_classes_or_give_one_two_names():
    found = read("Time|Mon|Tue\n9-9:50|ART 220 (Rigan), ART 230 (Kopen)|ART 318/MUS 318~Milar")
    assert [each[:3:2] for each in said(found)] == [
        ("ART 220", "Rigan"),
        ("ART 230", "Kopen"),
        ("ART 318", "Milar"),
        ("MUS 318", "Milar"),
    ]


def test_uneven_starts_give_no_ends_and_plain_names_no_courses():
    assert read("|MWF|TR\n8|ART 100 Rigan|\n9:30||ART 110 Kopen\n10|ART 120 Rigan|\n11||ART 130 Kopen").stopped
    assert "wall chart" in read("Time|Mon|Tue\n9-9:50|Pottery|Weaving").errors[-1]


def test_a_chart_with_no_days_says_what_it_lacks():
    found = read("Time|Alder 1|Birch 2\n9-10:15|ART 100-1 Rigan|ART 200-1 Kopen")
    assert "has a time but no days" in found.doubts[0].reason
    assert found.stopped
