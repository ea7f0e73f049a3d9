"""Sections with labs, shared lectures and cancellations, from a term's own files."""

import pytest

from solver import Meetings, Options, Placement, SectionKey, Status, score, solve
from solver.rules.wording import describe
from solver.term import Term
from termfiles import BadFile, parse_schedule, parse_term, schedule_rows
from termfiles.tables import csv_bytes
from termfiles.term_writing import term_csvs

HEADER = "course,section,professor,meetings,part_of,cross_listed_with,cancelled,crn,kind,pinned\n"
LECTURE = "CHEM 110,01,Ada,M 09:00-09:50,,,,101,LEC"
LAB = "CHEM 110 lab,01,Ben,M 09:00-11:50,CHEM 110/01,,,101,LAB"


def term(*sections, lab_slots="M 09:00-11:50 | T 09:00-11:50"):
    tables = {
        "professors.csv": "professor,credit_target,adjunct\nAda,3,yes\nBen,3,yes",
        "courses.csv": f"course,credits,professors,time_slots\nCHEM 110,3,Ada,\nCHEM 110 lab,0,Ben,{lab_slots}",
        "time_slots.csv": "meetings,credits\nM 09:00-09:50,3",
        "sections.csv": HEADER + "\n".join(sections),
    }
    return parse_term({name: text.encode() for name, text in tables.items()})


def test_a_lab_on_its_lecture_is_invalid_and_a_run_moves_it():
    problem = term(LECTURE, LAB)
    (broken,) = score(problem, problem.given).hard_violations
    assert describe(broken) == "CHEM 110/01 and CHEM 110 lab/01 overlap, and the same students attend both."
    moved = solve(problem, Options(iterations=5)).schedule["CHEM 110 lab", "01"]
    assert moved == Placement(("Ben",), Meetings.parse("T 09:00-11:50"))


def test_pins_make_it_an_exception():
    problem = term(LECTURE + ",time", LAB + ",time")
    scored = score(problem, problem.given)
    assert (scored.valid, [each.rule for each in scored.exceptions]) == (True, ["parts_overlap"])


def test_a_lab_with_nowhere_else_to_go_is_explained():
    result = solve(term(LECTURE, LAB, lab_slots="M 09:00-11:50"), Options(time_limit=60))
    assert result.status == Status.INFEASIBLE
    assert "CHEM 110/01 and CHEM 110 lab/01 must not overlap" in result.reasons[0].text


def test_a_cancelled_section_and_its_parts_are_only_on_record():
    sharing = [f"CHEM 110,{label},Ada,M 09:00-09:50,,chem 110/1" for label in ("02", "03")]
    problem = term(LECTURE.replace(",,,,", ",,,yes,"), LAB, *sharing)
    assert [klass.name for klass in Term.of(problem).classes] == ["CHEM 110/02, 03"]
    assert score(problem, problem.given).valid
    assert [row[1] for row in schedule_rows(problem, problem.given)[1:]] == ["02", "03"]
    files = term_csvs(problem)
    assert parse_term(files) == problem
    assert problem.cancelled[1].part_of == SectionKey("CHEM 110", "01")
    assert parse_schedule(files["sections.csv"], "sections.csv", problem) == problem.given


def test_the_registrars_fields_are_written_out():
    problem = term(LECTURE, LAB)
    assert csv_bytes(schedule_rows(problem, problem.given)).splitlines()[2].endswith(b",CHEM 110/01,101,LAB,")


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("CHEM 110 lab,02,,,CHEM 110/09", "is a part of CHEM 110/09, which is not among the sections"),
        ("CHEM 110 lab,02,,,CHEM 110 lab/02", "is a part of itself"),
        ("CHEM 110 lab,02,,,CHEM 110 lab/01", "which is itself a part"),
        ("CHEM 110 lab,02,,,CHEM 110/01; CHEM 110/02", "names 2 sections"),
        ("CHEM 110 lab,02,,,CHEM 110/01,CHEM 110/01", "are one class"),
    ],
)
def test_a_bad_part_names_its_row(row, message):
    with pytest.raises(BadFile, match=f"row 4.*part_of.*{message}"):
        term(LECTURE, LAB, row)
