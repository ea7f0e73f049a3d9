"""Exports that are easy to read wrongly: each sample's right reading, and other files of the same kinds."""

import csv
from decimal import Decimal
from operator import itemgetter

import pytest

from solver import NO_ROOM
from termfiles.registrar import Kind
from tests.termfiles.registrar.importing import LAYOUTS, notes, read, read_files, section, wholes

CASES = sorted(path for path in (LAYOUTS.parent / "misread").iterdir() if path.is_dir())


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_each_sample_gives_its_expected_sections(case):
    (file,) = case.glob("input.*")
    found = read_files({file.name: file.read_bytes()})
    expected = list(csv.DictReader((case / "expected.csv").read_text("utf-8").splitlines()))
    assert not found.doubts
    by_course = itemgetter("course")
    for wanted, got in zip(sorted(expected, key=by_course), sorted(wholes(found), key=by_course), strict=True):
        wanted["section"] = got["section"] if wanted["section"] == "*" else wanted["section"]
        assert {name: got[name] for name in wanted} == wanted


def said(text, *columns):
    found = read(text)
    assert not found.stopped
    return ["|".join(each[name] for name in columns) for each in wholes(found)]


@pytest.mark.parametrize(
    "text",
    [
        "Course|Sec|Who|When|Fmt\nART 100|1|Rigan|MW 9-10:15|LEC\nART 100|1|Rigan|F 8-10am|Final",
        "Course|Sec|Who|When|Type\nART 100|1|Rigan|MW 9-10:15|LE\n|||F 8-10am|FI\n|||T 7-8pm|Final Exam - Common",
        "Course|Sec|Who|When|Date\nART 100|1|Rigan|MW 9-10:15\nART 100|1|Rigan|F 8-10am|12/17/2027",
        "Course|Sec|Who|When|Type|Event\nART 100|1|Rigan|MW 9-10:15|Web\nART 100|1|Rigan|F 8-10am|Web|Midterm",
        "Fall 2027\nCourse|Sec|Who|When|Dates\nART 100|1|Rigan|MW 9-10:15|Aug 25 - Dec 10\n|||F 8-10am|Dec 17 - Dec 17",
        "Course|Sec|Who|When\nART 100|1|Rigan|MW 9-10:15 (8/25/2027 to 12/10/2027); F 8-10am (12/17/2027)",
        "Course|Who|Days|Time|Dates|Days 2|Time 2|Dates 2\n"
        "ART 100|Rigan|MW|9-10:15|8/25/27-12/10/27|F|8-10am|12/17/27-12/17/27",
    ],
)
def test_an_exam_is_no_weekly_meeting(text):
    assert said(text, "meetings") == ["MW 09:00-10:15"]


@pytest.mark.parametrize(
    ("names", "emails", "team"),
    [
        ("Wei Lin; Vivian Lin", "wl@x.edu", "Wei Lin"),
        ("Wei Lin; Vivian Lin", "wl@x.edu; wl@x.edu", "Wei Lin"),
        ("Wei Lin; Vivian Lin", "wl@x.edu; vl@x.edu", "Wei Lin; Vivian Lin"),
        ("Ana Rigan; Ana Holt; Ben Kopen", "ar@x.edu; bk@x.edu", "Ana Rigan; Ben Kopen"),
        ("Ana Rigan; Ben Kopen", "ar@x.edu", "Ana Rigan; Ben Kopen"),
        ("William Holt; Bill Holt", "", "William Holt"),
        ("Ana Holt; Bill Holt", "", "Ana Holt; Bill Holt"),
        ('William "Bill" Holt', "", "William Holt"),
    ],
)
def test_a_preferred_name_is_not_a_second_person(names, emails, team):
    assert said(f"Course|Section|Instructors|Email\nART 100|1|{names}|{emails}", "professor") == [team]


def test_one_email_joins_alike_names_but_not_an_offices_staff():
    lines = ["Wei Lin|wl@x.edu", "Vivian Lin|wl@x.edu", "Ana Rigan|art@x.edu", "Ben Kopen|art@x.edu"]
    text = "Course|Instructor|Email\n" + "\n".join(f"ART 100|{line}" for line in lines)
    assert said(text, "professor") == ["Wei Lin", "Wei Lin", "Ana Rigan", "Ben Kopen"]


@pytest.mark.parametrize(
    "text",
    [
        "Course|Sec|Schedule|Days|Time\nART 100|1|MW 9-10:15|MW|9-10:15\nART 100|1|MW 9-10:15|F|1-2:50",
        "Course|Sec|Meeting Pattern|Meetings\nART 100|1|MW 9-10:15|MW 9-10:15; F 1-2:50",
        "Course|Sec|Summary|Days|Begin|End\nART 100|1|MW 9-10:15; F 1-2:50|MW|0900|1015",
    ],
)
def test_the_fuller_of_two_accounts_of_the_times_is_read(text):
    assert said(text, "meetings") == ["MW 09:00-10:15; F 13:00-14:50"]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("When|Start Date 1|End Date 1|Start Date 2|End Date 2", "M 9-10|1/19/27|2/19/27|2/22/27|3/12/27"),
        ("Days|Time|Meeting Info", "M|9-10|M 9-10am (1/19/2027 to 3/12/2027)"),
        ("When|Session|Runs", "M 9-10|A|1/19/2027 - 3/12/2027"),
        ("When", "M 9-10 (01/19-03/12)"),
        ("When|Begin Date|End Date", "M 9-10|Jan 19|Mar 12"),
    ],
)
def test_dates_are_found_wherever_they_stand(headers, cells):
    assert said(f"Spring 2027\nCourse|Sec|Who|{headers}\nART 100|1|Rigan|{cells}", "dates") == [
        "2027-01-19..2027-03-12"
    ]


@pytest.mark.parametrize(
    ("header", "running", "off"),
    [
        ("Active?", "Y", "N"),
        ("Cxl", "", "X"),
        ("Canceled (Y/N)", "N", "Y"),
        ("Cancel Date", "", "3/15/2027"),
        ("Active/Inactive", "A", "I"),
        ("Flag", "", "CNCL"),
        ("Sect Stat", "A", "Cncld"),
    ],
)
def test_cancellations_by_any_header(header, running, off):
    text = f"Course|Sec|Who|{header}\nART 100|1|Rigan|{running}\nART 100|2|Rigan|{off}\nART 100|3|Kopen|{running}"
    assert said(text, "section") == ["1", "3"]


@pytest.mark.parametrize("header", ["WTU", "Fac Load Hrs", "Workload Units", "Teaching Credits", "Instr. Workload"])
def test_loads_by_any_header(header):
    found = read(f"Course|Sec|Who|Credits|{header}\nART 100|1|Rigan|1|2.25")
    assert (section(found, "ART 100/1").load, found.target.problem.courses[0].credits) == (Decimal("2.25"), 1)


@pytest.mark.parametrize(
    ("header", "one", "other"), [("Ticket", 51001, 51002), ("Registration No.", 71, 72), ("", "", "")]
)
def test_two_topics_with_one_label_stay_apart(header, one, other):
    text = (
        f"Course|Sec|Title|Who|When|{header}\nART 490|1|Masks|Rigan|M 9-10|{one}\nART 490|1|Kites|Kopen|T 9-10|{other}"
    )
    assert said(text, "section", "professor") == ["1|Rigan", "1-2|Kopen"]


@pytest.mark.parametrize(
    ("written", "room"),
    [
        *((each, NO_ROOM) for each in ("Online - Synchronous", "Zoom Meeting", "Off-site", "Clinical Site", "WEB 001")),
        *((each, "") for each in ("Room TBD", "See department", "No room assigned", "")),
        *((each, each) for each in ("Field House", "Distance Learning Center 12", "Webb 101")),
    ],
)
def test_a_placeholder_is_no_room(written, room):
    text = f"Course|Who|When|Room\nART 100|Rigan|M 9-10|A 1\nART 101|Rigan|T 9-10|A 1\nART 102|Kopen|W 9-10|{written}"
    assert said(text, "room")[2] == room


@pytest.mark.parametrize("written", ["501 (72214)", "72214/501", "72214 - 501", "501-LEC (72214)"])
def test_a_label_beside_its_crn(written):
    assert said(f"Course|Section|Who\nART 100|{written}|Rigan", "section") == ["501"]


def test_a_header_with_a_year_is_still_a_header():
    assert said("Course|Who|When|Cap 2027\n101|Rigan|M 9-10|30", "course", "professor") == ["101|Rigan"]


@pytest.mark.parametrize(
    ("other", "hours"), [("18:00-19:15", "06:15-07:05"), ("1:00-2:15", "18:15-19:05"), ("9:00-9:50", "18:15-19:05")]
)
def test_the_file_settles_an_early_hour(other, hours):
    assert said(f"Course|Who|When\nART 100|Rigan|M 6:15-7:05\nART 101|Rigan|T {other}", "meetings")[0] == f"M {hours}"


def test_a_surname_of_two_words_does_not_make_the_others_full_names():
    text = "Course|Who\nART 100|Rigan\nART 101|Garcia Lopez\nART 102|Milar\nART 103|Kopen, Supan"
    assert said(text, "professor")[3] == "Kopen; Supan"


@pytest.mark.parametrize(
    ("header", "when", "length"),
    [("Duration", "TuTh 1:30pm", "1:15"), ("Length (min)", "TR @ 1:30", "75 min"), ("End", "TR 1330", "1445")],
)
def test_a_start_takes_its_end_from_another_column(header, when, length):
    assert said(f"Course|Who|When|{header}\nART 100|Rigan|{when}|{length}", "meetings") == ["TR 13:30-14:45"]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Sigle|Groupe|Enseignant|Jours|Début|Fin|Salle", "lundi et mercredi|9h00|10h15|A 1"),
        ("Kurs|Gruppe|Dozentin|Tag|Uhrzeit|Raum", "Mo, Mi|9:00-10:15|A 1"),
        ("Kurs|Gruppe|Dozent|Raum|Mo|Di|Mi|Do|Fr", "A 1|9:00-10:15||9:00-10:15"),
        ("Código|Grupo|Nombre del docente|Días|Hora de inicio|Hora final|Aula", "L-X|09:00|10:15|A 1"),
        ("Clave|Sección|Profesor|Horario|Salón", "Lun y Mié 9:00 a 10:15|A 1"),
        ("Disciplina|Turma|Professor|Dias|Horário|Sala", "Seg/Qua|09:00-10:15|A 1"),
    ],
)
def test_other_languages(headers, cells):
    text = f"{headers}\nART 100|1|Olmo|{cells}"
    assert said(text, "course", "section", "professor", "meetings", "room") == ["ART 100|1|Olmo|MW 09:00-10:15|A 1"]


@pytest.mark.parametrize(
    "numbers", ["41,001|1,100|1", "41.001|1.100|1", "41001.0|1100.00|1.0", "4.1001E+04|１１００|1"]
)
def test_codes_that_were_formatted_as_amounts(numbers):
    found = read(f"Subject|CRN|Number|Section|Who\nART|{numbers}|Rigan")
    assert section(found, "ART 1100/1").crn == "41001"


def test_a_day_with_a_garbled_header_is_known_by_its_neighbours():
    assert said("Course|Mon|Tue|Mi?rc|Thu|Fri\nART 100|9-10:15||9-10:15", "meetings") == ["MW 09:00-10:15"]
    assert read("Course|Mon|Tue|Wed|Thu|Fri|Sobota\nART 100|9-10:15|||||9-10:15").stopped


def test_a_row_that_adds_up_the_minutes_is_no_section():
    assert said("Course|Sec|When|Minutes\nART 100|1|MW 9|75\nTotal|1||75", "course") == ["ART 100"]


def test_a_ditto_repeats_the_cell_above():
    assert said('Course|Sec|Who\nART 100|1|Rigan\n"|2|same', "course", "professor") == ["ART 100|Rigan"] * 2


def test_a_section_that_looks_like_a_course_is_a_section():
    assert said("Subject|Catalog|Class Section|Who\nART|140|LEC 001|Rigan", "course", "section") == ["ART 140|LEC 001"]


def test_a_failed_formula_is_no_professor():
    found = read("Course|Section|Who|When\nART 100|1|#N/A|M 9-10\nART 100|2|#REF!|T 9-10\nART 100|3|Rigan|W 9-10")
    assert list(found.target.problem.professor) == ["Rigan"]
    assert "C2 (#N/A), C3 (#REF!)" in notes(found, Kind.FILE)[0][1]
