"""Lectures, labs and the meetings that sections share."""

from solver import Pin
from solver.term import Term
from termfiles.exports.registrar_rows import registrar_rows
from termfiles.tables import csv_bytes
from tests.termfiles.registrar.importing import read, read_files, section

HEADER = "CRN|Course|Section|Type|Credits|Instructor|Meetings|Room\n"
CHEMISTRY = """101|CHEM 110|01|LAB|4|Kopen|T 1-3:50pm|Lab 5
101|CHEM 110|01|LEC|4|Rigan|MW 9-10:15|Hall 1
101|CHEM 110|01|REC|4|Staff|F 9-9:50|Hall 2
102|CHEM 110|02|LEC|4|Rigan|MW 9-10:15|Hall 1
102|CHEM 110|02|LAB|4|Milar|R 1-3:50pm|Lab 5"""


def placed(found):
    return {
        str(each.key): ("; ".join(each.given.professors), str(each.given.meetings), each.given.room)
        for each in found.target.problem.sections
    }


def classes(found):
    return [klass.name for klass in Term.of(found.target.problem).classes]


def test_each_part_has_its_own_professor_time_and_room():
    found = read(HEADER + CHEMISTRY)
    assert placed(found) == {
        "CHEM 110/01": ("Rigan", "MW 09:00-10:15", "Hall 1"),
        "CHEM 110 lab/01": ("Kopen", "T 13:00-15:50", "Lab 5"),
        "CHEM 110 recitation/01": ("", "F 09:00-09:50", "Hall 2"),
        "CHEM 110/02": ("Rigan", "MW 09:00-10:15", "Hall 1"),
        "CHEM 110 lab/02": ("Milar", "R 13:00-15:50", "Lab 5"),
    }
    lab = section(found, "CHEM 110 lab/02")
    assert (str(lab.part_of), lab.crn, lab.kind, found.subjects) == ("CHEM 110/02", "102", "LAB", {"CHEM": 2})


def test_a_shared_lecture_is_one_class_and_one_load_even_with_no_rooms():
    for text in (HEADER + CHEMISTRY, "\n".join(line.rpartition("|")[0] for line in (HEADER + CHEMISTRY).splitlines())):
        found = read(text)
        assert classes(found)[0] == "CHEM 110/01, 02"
        assert (found.target.problem.professor["Rigan"].credit_target, found.target.exceptions) == (4, ())


def test_a_lab_keeps_credits_of_its_own():
    found = read(HEADER + "1|BIO 10|1|Lecture|3|Rigan|MW 9-10:15|A 1\n1|BIO 10|1|Lab|1|Kopen|F 1-4pm|A 2")
    assert {each.name: each.credit_target for each in found.target.problem.professors} == {"Rigan": 3, "Kopen": 1}


def test_rows_that_only_add_a_professor_or_a_day_make_no_part():
    rows = ("Rigan|M 9-10|A 1", "Kopen|M 9-10|A 1", "Rigan|W 1-2pm|A 1", "Kopen|W 1-2pm|A 1")
    found = read(HEADER + "\n".join(f"1|ART 100|1|LEC|3|{row}" for row in rows))
    assert placed(found) == {"ART 100/1": ("Rigan; Kopen", "M 09:00-10:00; W 13:00-14:00", "A 1")}


def test_two_rooms_stay_two_and_invent_no_clash():
    others = "\n2|ART 101|1||3|Kopen|W 9-10|A 1\n3|ART 102|1||3|Milar|M 9-10|A 2"
    found = read(HEADER + "1|ART 100|1||3|Rigan|M 9-10~W 9-10|A 1~A 2" + others)
    assert placed(found)["ART 100/1"] == ("Rigan", "M 09:00-10:00", "A 1")
    assert placed(found)["ART 100 meeting 2/1"] == ("Rigan", "W 09:00-10:00", "A 2")
    assert (found.target.exceptions, section(found, "ART 100/1").pinned) == ((), {Pin.TIME})


def test_a_meeting_that_sections_share_is_parted_from_their_own():
    rows = ("1|ART 100|1|LEC|3|Rigan|M 9-10|A 1", "2|ART 100|2|LEC|3|Rigan|T 9-10|A 1")
    found = read(HEADER + "\n".join(f"{row}\n{row[:-10]}F 2-3pm|A 1" for row in rows))
    assert (classes(found), found.target.exceptions) == (["ART 100/1", "ART 100 meeting 2/1, 2", "ART 100/2"], ())


def test_the_registrar_gets_back_what_came_and_it_reads_the_same():
    term = read(HEADER + CHEMISTRY).target
    header, *rows = registrar_rows(term.problem, term.schedule)
    columns = [header.index(name) for name in ("crn", "number", "section", "kind", "instructor", "room")]
    came = (line.replace("CHEM ", "").split("|") for line in CHEMISTRY.splitlines())
    assert {tuple(row[at] for at in columns) for row in rows} == {(*row[:4], row[5], row[7]) for row in came}
    back = read_files({"back.csv": csv_bytes([header, *rows])}).target
    assert registrar_rows(back.problem, back.schedule) == [header, *rows]
    assert [(s.key, s.part_of) for s in back.problem.sections] == [(s.key, s.part_of) for s in term.problem.sections]
