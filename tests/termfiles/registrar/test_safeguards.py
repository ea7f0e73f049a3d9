"""What a run must leave as an export has it."""

from dataclasses import replace
from pathlib import Path

import pytest

from solver import STAFF, Meetings, Options, score, solve
from solver.rules.sentences import sentence
from tests.termfiles.registrar.importing import read, read_files

HARM = Path(__file__).parents[2] / "data" / "harm"
HEADER = "Course|Section|Title|Credits|Instructor|Meetings|Room\n"


def case(name):
    return read_files({"input.csv": (HARM / name / "input.csv").read_bytes()}).target


def broken_by(term, name, **moved):
    """The notes of the musts that a move would break, and whether it breaks a pin."""
    key = tuple(name.split("/"))
    moved |= {"meetings": Meetings.parse(moved["meetings"])} if "meetings" in moved else {}
    schedule = {**term.schedule, key: replace(term.schedule[key], **moved)}
    found = score(term.problem, schedule).hard_violations
    return {each.stated.note if each.stated else "pin" for each in found if each.stated or each.rule == "pin_broken"}


def evening_stays(old, new):
    return new["ACCT 201", "70"].meetings.earliest_start >= 17 * 60


def labs_are_clear(old, new):
    return not any(new[key].meetings.overlaps(new[key[0][:-1], "01"].meetings) for key in new if key[0].endswith("L"))


def rooms_are_kept(old, new):
    return all(old[key].room == new[key].room for key in old)


def topics_are_kept(old, new):
    return all(old[key].professors == new[key].professors for key in old if key[0] in ("HIST 390", "HIST 499"))


@pytest.mark.parametrize(
    ("name", "holds"),
    [
        ("evening-section-removed", evening_stays),
        ("lab-on-own-lecture", labs_are_clear),
        ("lab-to-other-campus", rooms_are_kept),
        ("topic-given-to-stranger", topics_are_kept),
    ],
)
def test_a_run_does_no_harm(name, holds):
    term = case(name)
    schedule = solve(term.problem, Options(iterations=5)).schedule
    assert score(term.problem, schedule).valid
    assert holds(term.schedule, schedule)


def test_each_section_keeps_its_part_of_the_week():
    times = ("TR 9-10:15", "TR 4:30-5:45pm", "TR 6-7:15pm", "S 9-11:30")
    term = read(HEADER + "\n".join(f"ART 10{n}|1|a|3|P{'abcd'[n]}l|{time}" for n, time in enumerate(times))).target
    assert broken_by(term, "ART 100/1", meetings="S 09:00-11:30") == {"Daytime sections stay in the daytime"}
    assert broken_by(term, "ART 101/1", meetings="TR 18:00-19:15")
    assert not broken_by(term, "ART 101/1", meetings="TR 09:00-10:15")
    assert broken_by(term, "ART 102/1", meetings="TR 16:30-17:45") == {"Evening sections stay in the evening"}
    assert broken_by(term, "ART 103/1", meetings="TR 18:00-19:15") == {"Weekend sections stay on the weekend"}


def test_spreading_is_a_wish_only_for_a_course_that_came_stacked():
    rows = ("100|1|a|3|Rigan|M", "100|2|a|3|Kopen|T", "200|1|b|3|Milar|W", "200|2|b|3|Supan|W")
    rules = read(HEADER + "\n".join(f"ART {row} 9-10" for row in rows)).target.problem.rules
    assert [(rule.classes, rule.must) for rule in rules] == [(("ART 100",), True), (("ART 200",), False)]


def test_a_lab_with_its_own_number_and_stacked_sections_stays_off_its_lecture():
    labs = "\nPHY 121|1|Mechanics Lab|1|Kopen|T 9-12\nPHY 121|2|Mechanics Lab|1|Milar|T 9-12"
    term = read(HEADER + "PHY 120|1|Mechanics|3|Rigan|MW 9-10:15" + labs).target
    assert all(broken_by(term, f"PHY 121/{n}", meetings="W 09:00-12:00") for n in (1, 2))


def test_a_lab_may_use_any_room_of_its_kind_on_its_campus():
    rooms = (
        ("N 1", "North", "Wet lab"),
        ("N 2", "North", "Wet lab"),
        ("S 1", "South", "Wet lab"),
        ("N 3", "North", ""),
    )
    rows = (f"BIO 10{n}|1|a|1|Rigan|{'MTWR'[n]} 9-12|{'|'.join(room)}" for n, room in enumerate(rooms))
    term = read(HEADER.strip() + "|Campus|Room Type\n" + "\n".join(rows)).target
    assert not broken_by(term, "BIO 100/1", room="N 2")
    assert broken_by(term, "BIO 100/1", room="S 1") == {"Classes stay on the North campus"}
    assert broken_by(term, "BIO 100/1", room="N 3") == {"Classes keep their kind of room: wet lab"}
    assert broken_by(term, "BIO 103/1", room="N 1") == {"Other classes stay out of labs and special rooms"}


def test_a_lab_whose_room_has_no_stated_kind_is_pinned_to_it():
    term = read(HEADER + "BIO 10L|1|a|1|Rigan|M 9-12|A 1\nBIO 20|1|b|3|Kopen|T 9-12|A 2").target
    assert broken_by(term, "BIO 10L/1", room="A 2") == {"pin"}


def test_sections_with_titles_of_their_own_keep_their_professors():
    term = read(HEADER + "ENG 150|1|Monsters|3|Rigan|M 9-12\nENG 150|2|The Sea|3|Kopen|T 9-12").target
    assert broken_by(term, "ENG 150/1", professors=("Kopen",)) == {"pin"}


def test_a_staffed_section_stays_staffed_and_a_subject_is_named_once():
    rows = [f"ART {n}00|1|a|3|Rigan|{day} 9-10" for n, day in enumerate("MTWR", 1)]
    term = read(HEADER + "\n".join([*rows, "ENG 100|1|b|3|TBA|M 9-10"])).target
    assert list(map(sentence, term.problem.rules)) == ["ART courses are not taught by Staff"]
    assert broken_by(term, "ART 100/1", professors=(STAFF,))


def test_a_safeguard_is_switched_off_whole():
    term = case("topic-given-to-stranger").without(["professors"])
    assert not any(each.pinned for each in term.problem.sections)
    assert [(each.key, each.on) for each in term.safeguards] == [("spread", True), ("professors", False)]
