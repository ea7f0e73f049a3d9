from datetime import date

import pytest

from solver import Dates
from solver.term import Term
from termfiles import read_term
from termfiles.course_names import subject_and_number
from termfiles.exports.registrar_rows import registrar_rows
from termfiles.registrar import read_import
from termfiles.tables import csv_bytes
from tests.builders import course, problem, professor, section
from tests.web import DEMO


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("MATH 140H", ("MATH", "140H")),
        ("MATH140", ("MATH", "140")),
        ("MATH-004", ("MATH", "004")),
        ("A ED 101", ("A ED", "101")),
        ("COMS W4111", ("COMS", "W4111")),
        ("MUS CHOIR", ("MUS", "CHOIR")),
        ("Seminar", ("Seminar", "")),
        ("6.006", ("6.006", "")),
    ],
)
def test_a_course_name_is_parted(name, parts):
    assert subject_and_number(name) == parts


def test_a_row_for_each_meeting_pattern_in_the_fixed_order():
    term, half = Dates(date(2027, 1, 11), date(2027, 4, 30)), Dates(date(2027, 1, 11), date(2027, 3, 5))
    sections = [
        section("MATH 140", "Ann", "M 13:25-14:15; TR 13:00-14:15", label="001", room="Hall 1", dates=half),
        section("MATH 140", "Ann Bob", "none", label="002"),
    ]
    given = problem([professor("Ann"), professor("Bob")], [course("MATH 140", "Ann", 4)], sections)
    header, *rows = registrar_rows(given, given.given, term)
    assert header[:8] == ["subject", "number", "section", "days", "start", "end", "room", "instructor"]
    assert [row[:12] for row in rows] == [
        ["MATH", "140", "001", "M", "13:25", "14:15", "Hall 1", "Ann", "4", None, *half],
        ["MATH", "140", "001", "TR", "13:00", "14:15", "Hall 1", "Ann", "4", None, *half],
        ["MATH", "140", "002", "", "", "", None, "Ann; Bob", "4", None, *term],
    ]


@pytest.mark.parametrize("name", ["math-cs-department", "sciences-department"])
def test_what_is_exported_imports_again_unchanged(name):
    def facts(term):
        return {
            each.key: (each.given, each.shares, each.dates, each.load, each.enrollment, course.credits, course.title)
            for each in term.sections
            for course in [term.course[each.course]]
        }

    def classes(term):
        return {frozenset(klass.keys) for klass in Term.of(term).classes}

    given = read_term(DEMO / name)
    rows = registrar_rows(given, given.given, Dates(date(2027, 1, 11), date(2027, 4, 30)))
    again = read_import({"export.csv": csv_bytes(rows)}).target.problem
    assert facts(again) == facts(given)
    assert classes(again) == classes(given)
