import pytest

from solver import score
from solver.term import Term
from termfiles import read_term, schedule_csv, schedule_workbook, term_workbook
from termfiles.exports.registrar_rows import registrar_rows
from termfiles.registrar import Kind, read_import
from termfiles.tables import csv_bytes
from tests.termfiles.registrar.importing import LAYOUTS, export, notes, read, read_files, rows
from tests.termfiles.registrar.test_proposals import messy_export

HEADER = "Term|Course|Section|Credits|Instructor|Meetings\n"
SPRING = "20/SP|ART 100|1|3|Rigan|MW 9-10:15\n20/SP|MUS 100|1|3|Kopen|MW 9-10:15\n20/SP|MUS 200|1|3|Staff|MW 1-2:15\n"
FALL = "19/FA|ART 100|1|3|Kopen|TR 1-2:15\n19/FA|ART 100|2|3|Milar|TR 1-2:15\n19/FA|MUS 200|1|3|Supan|TR 1-2:15\n"
DEMOS = LAYOUTS.parents[2] / "coursewright" / "demo"


def test_the_latest_term_is_the_target_and_the_others_inform_it():
    found = read(HEADER + SPRING + FALL)
    assert (found.term_names, found.target.name) == (("19/FA", "20/SP"), "20/SP")
    assert "None was chosen" in notes(found, Kind.TERM)[0][1]
    problem = found.target.problem
    assert set(problem.course["ART 100"].professors) == {"Rigan", "Kopen"}  # Milar has left
    assert "TR 13:00-14:15" in {str(slot.meetings) for slot in problem.slots}
    assert (problem.professor["Supan"].adjunct, problem.professor["Supan"].credit_target) == (True, 3)


def test_stored_terms_inform_it_too():
    past = read(HEADER + FALL).target
    found = read(HEADER + SPRING, history=[(past.problem, past.schedule)])
    assert set(found.target.problem.course["ART 100"].professors) == {"Rigan", "Kopen"}


@pytest.mark.parametrize("name", ["19/FA", "fall 2019", "2019FA", "fa"])
def test_a_term_is_chosen_in_any_spelling(name):
    assert read(HEADER + SPRING + FALL, term=name).target.name == "19/FA"


def test_bad_choices_list_the_good_ones():
    found = read(HEADER + SPRING + FALL, term="Fall 2031", subjects=["LAW"])
    assert found.errors == (
        'No section has the subject "LAW". Choose among ART and MUS.',
        'No one term is named "Fall 2031". Choose among 19/FA and 20/SP.',
    )


def test_subjects():
    found = read(HEADER + SPRING, subjects=["art"])
    assert ([row[0] for row in rows(found)], found.subjects) == (["ART 100"], {"ART": 1, "MUS": 2})


def test_dates_alone_part_terms():
    header = "Course|Section|Instructor|Start Date|End Date\n"
    found = read(header + "ART 100|1|Rigan|2027-01-11|2027-04-30\nART 100|1|Kopen|2026-08-24|2026-12-18")
    assert found.term_names == ("Fall 2026", "Spring 2027")


@pytest.mark.parametrize("names", [("spring_2027.csv", "fall-2026.csv"), ("b.csv", "a.csv")])
def test_files_with_the_same_sections_are_different_terms(names):
    texts = (f"Course|Section|Instructor\nART 100|1|{name}" for name in ("Rigan", "Kopen"))
    found = read_files(dict(zip(names, map(export, texts), strict=True)))
    assert len(found.terms) == 2
    assert rows(found)[0][2] == ("Rigan" if "2027" in names[0] else "Kopen")


def test_a_section_in_two_files_of_one_term_is_read_once():
    found = read_files({"a.csv": export(HEADER + SPRING), "b.csv": export(HEADER + SPRING.replace("MW", "TR"))})
    assert rows(found) == rows(read(HEADER + SPRING))
    assert len(notes(found, Kind.REPEAT)) == 3


def test_a_term_is_taken_as_it_is():
    problem = read_term(DEMOS / "sciences-department")
    assert read_import({"term.xlsx": term_workbook(problem)}).target.problem == problem


def exported_terms():
    term = read_files({"a.csv": (LAYOUTS / "banner.csv").read_bytes()}).target
    yield term.problem, term.schedule, term.dates
    for name in ("math-cs-department", "sciences-department"):
        problem = read_term(DEMOS / name)
        yield problem, problem.given, None
    for seed in range(5):
        term = read(messy_export(seed)).target
        yield term.problem, term.schedule, None


def facts(problem, schedule):
    return [(each.key, schedule[each.key], each.shares, each.load, each.dates) for each in problem.sections]


@pytest.mark.parametrize(("problem", "schedule", "dates"), list(exported_terms()))
def test_what_we_export_imports_again_unchanged(problem, schedule, dates):
    registrar = csv_bytes(registrar_rows(problem, schedule, dates))
    for data in (schedule_csv(problem, schedule), schedule_workbook(problem, schedule), registrar):
        again = read_import({"export": data}).target
        assert facts(again.problem, again.problem.given) == facts(problem, schedule)
        assert [k.keys for k in Term.of(again.problem).classes] == [k.keys for k in Term.of(problem).classes]
        assert score(again.problem, again.schedule).valid
    assert csv_bytes(registrar_rows(again.problem, again.problem.given, again.dates)) == registrar
