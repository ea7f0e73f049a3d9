import random
from decimal import Decimal

import pytest

from solver import NO_ROOM, STAFF, Level, Options, Pin, score, solve
from solver.problem import Record
from solver.term import Term
from termfiles.registrar import Kind
from tests.termfiles.registrar.importing import notes, read, section

HEADER = "Course|Section|Title|Credits|Instructor|Meetings|Room|Cross-list|Enrolled|Room Capacity\n"


def pins(found):
    return {str(each.key): set(each.pinned) for each in found.target.problem.sections if each.pinned}


def classes(found):
    return [klass.name for klass in Term.of(found.target.problem).classes]


def test_only_overlapping_labs_are_pinned():
    found = read(HEADER + "BIO 10|1|Lab|1|Rigan|M 1-4pm\nBIO 10|2|Lab|1|Rigan|M 1-4pm\nBIO 10|3|Lab|1|Rigan|T 1-4pm")
    assert pins(found) == {name: {Pin.PROFESSOR, Pin.TIME} for name in ("BIO 10/1", "BIO 10/2")}
    assert found.target.exceptions == ("Rigan teaches BIO 10/1 and BIO 10/2 at the same time.",)


def test_an_evident_cross_listing_is_one_class_and_one_load():
    found = read(HEADER + "ART 410|1|Film|3|Rigan|MW 9-10:15\nENG 615|2|Film|3|Rigan|MW 9-10:15")
    assert classes(found) == ["ART 410/1 = ENG 615/2"]
    assert found.target.problem.professor["Rigan"].credit_target == 3
    assert notes(found, Kind.CROSS_LISTING)


def test_classes_in_two_rooms_are_not_one():
    found = read(HEADER + "ART 410|1|Film|3|Rigan|MW 9-10:15|A 1\nENG 410|1|Film|3|Rigan|MW 9-10:15|A 2")
    assert len(classes(found)) == len(pins(found)) == 2


def test_a_flag_does_not_join_every_flagged_section():
    found = read(
        HEADER
        + """ART 1|1|a|3|Rigan|MW 9-10:15||C
        ENG 2|1|b|3|Rigan|MW 9-10:15||C
        ART 3|1|c|3|Kopen|MW 9-10:15||C
        ENG 4|1|d|3|Kopen|MW 9-10:15||C"""
    )
    assert classes(found) == ["ART 1/1 = ENG 2/1", "ART 3/1 = ENG 4/1"]


def test_a_cross_listing_that_disagrees_stays_apart():
    found = read(HEADER + "ART 100|1|a|3|Rigan|MW 9-10:15||X7\nENG 200|1|b|3|Rigan|TR 9-10:15||X7")
    assert len(classes(found)) == 2
    assert "stay apart" in notes(found, Kind.CROSS_LISTING)[0][1]


def test_a_cross_listing_may_give_its_professor_and_time_once():
    found = read(HEADER + "ART 100|1|Film|0||||ENG 200\nENG 200|1|Film|3|Rigan|TR 9-10:15||ART 100")
    assert classes(found) == ["ART 100/1 = ENG 200/1"]
    assert found.target.problem.professor["Rigan"].credit_target == 3


def test_rooms():
    found = read(
        HEADER
        + """ART 100|1|a|3|Rigan|MW 9-10:15|A 1||40|30
        ART 100|2|a|3|Kopen|TR 9-10:15|A 2||12
        ART 101|1|b|3|Milar|TR 1-2:15|A 2||20
        ART 102|1|c|3|Supan|TR 1-2:15|ONLINE||20
        ART 103|1|d|3|Supan|TBA|OFF CAMP||20"""
    )
    assert {room.name: room.seats for room in found.target.problem.rooms} == {"A 1": 30, "A 2": 20}
    assert pins(found) == {"ART 100/1": {Pin.ROOM}}
    assert section(found, "ART 102/1").given.room == NO_ROOM
    term = Term.of(found.target.problem)
    assert term.room_choices(term.class_of["ART 101", "1"]) == ["A 1", "A 2"]


def test_staff_is_allowed_only_where_there_was_staff():
    assert not read(HEADER + "ART 100|1|a|3|Rigan|M 9-10").target.problem.settings.allow_staff
    assert read(HEADER + "ART 100|1|a|3|TBA|M 9-10").target.schedule["ART 100", "1"].professors == (STAFF,)


def test_a_team_of_three_is_valid_at_no_tolerance():
    found = read(HEADER + "ART 100|1|a|4|Rigan/Kopen/Milar|M 9-10")
    assert found.target.problem.professor["Rigan"].credit_target == Decimal("1.33")
    assert notes(found, Kind.PROPOSAL)


def test_habits_are_marked_as_suggestions():
    found = read(HEADER + "\n".join(f"ART 10{n}|1|a|3|Rigan|{day} 9-10" for n, day in enumerate("MTW")))
    assert found.target.problem.professor["Rigan"].levels == (Level.HIGHEST, Level.LEAST, Level.LEAST)
    assert found.target.suggested == {Record("professor", "Rigan")}


def messy_export(seed):
    pick = random.Random(seed).choice
    times = ["MWF 9-9:50", "MW 9-10:15", "TR 9-10:20", "TR 1-2:25", "T 6-8:45pm", "MTWF 9-9:50", "F 1-1:50", "TBA"]
    people = ["Rigan", "Kopen", "Milar", "Supan", "Staff", "Rigan/Kopen/Milar", "Rigan (70%); Supan (30%)"]
    columns = (
        ["a", "b"],
        ["0", "1.5", "3", "3", "1-6"],
        people,
        times,
        ["A 1", "A 2", "A 3", "TBA"],
        ["", "", "", "X1", "Y", "ART 101"],
        ["0", "15", "45"],
        ["", "30"],
    )
    lines = (f"ART 10{pick('0123')}|{pick('1234567')}|" + "|".join(map(pick, columns)) for _ in range(20))
    return HEADER + "\n".join(lines)


@pytest.mark.parametrize("seed", range(40))
def test_any_export_is_valid_and_moves_only_within_a_tenth_of_its_minutes(seed):
    problem = read(messy_export(seed)).target.problem
    term = Term.of(problem)
    for klass in term.classes:
        own = problem.given[klass.keys[0]].meetings.weekly_minutes
        assert all(10 * abs(time.weekly_minutes - own) <= own for time in term.time_choices(klass))


def test_the_search_improves_an_imported_term():
    lines = ["ART 100|1|a|3|Rigan|MW 8-9:15", "ART 101|1|b|3|Rigan|MW 6-7:15pm", "ART 102|1|c|3|Kopen|TR 9-10:15"]
    term = read(HEADER + "\n".join(lines)).target
    result = solve(term.problem, Options(time_limit=2))
    scored = score(term.problem, result.schedule)
    assert scored.valid
    assert scored.penalty < score(term.problem, term.schedule).penalty


def test_pinned_labs_leave_their_lecture_free():
    found = read(HEADER + "BIO 10|1|a|4|Rigan|MWF 9-9:50\nBIO 10|2|a|0|Rigan|T 1-4pm\nBIO 10|3|a|0|Rigan|T 1-4pm")
    assert set(pins(found)) == {"BIO 10/2", "BIO 10/3"}
