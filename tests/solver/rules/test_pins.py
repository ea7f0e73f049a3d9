"""Pins are kept, and a hard violation wholly among pinned values is an exception."""

import pytest

from solver import BlockedTime, Meetings, Room
from tests.builders import at, course, problem, professor, section
from tests.solver.rules.checks import AFTERNOON, MORNING, broken, excused, one_section, one_week, outcome

BOTH = {"pinned": "professor time"}
CHAPEL = [BlockedTime("Chapel", Meetings.parse(MORNING))]


@pytest.mark.parametrize("pin", ["professor", "time", "room"])
@pytest.mark.parametrize("changed", ["professor", "time", "room"])
def test_a_pin_holds_its_own_part_and_no_other(pin, changed):
    term = problem(
        [professor(name, adjunct=True) for name in "AB"],
        [course("X", "A B")],
        [section("X", "A", MORNING, room="R", pinned=pin)],
        [MORNING, AFTERNOON],
        rooms=[Room("R", 9), Room("S", 9)],
    )
    entry = {"professor": at("B", MORNING, "R"), "time": at("A", AFTERNOON, "R"), "room": at("A", MORNING, "S")}
    assert broken(term, {term.sections[0].key: entry[changed]}) == ({"pin_broken": 1} if pin == changed else {})


def test_a_pinned_time_need_not_be_a_standard_slot():
    assert excused(one_section(fields={"pinned": "time"}, slots=[AFTERNOON])) == {}


def test_a_pinned_time_outside_the_courses_own_slots_is_an_exception():
    x = course("X", "A", time_slots=(Meetings.parse(AFTERNOON),))
    assert excused(one_section(x=x, fields={"pinned": "time"})) == {"H5": 1}


def test_a_pinned_professor_who_is_not_qualified_is_an_exception():
    assert excused(one_section(x=course("X"), fields={"pinned": "professor"})) == {"H4": 1}


def test_overlapping_labs_pinned_to_one_professor_are_an_exception():
    assert excused(one_week(MORNING, MORNING, fields=[BOTH, BOTH])) == {"H2": 1}


@pytest.mark.parametrize("pinned", ["", "time", "professor"])
def test_a_clash_that_a_free_choice_could_avoid_is_no_exception(pinned):
    assert outcome(one_week(MORNING, MORNING, fields=[BOTH, {"pinned": pinned}])) == (False, 10, {"H2": 1})


def test_a_team_at_a_pinned_time_leaves_no_choice_so_its_clash_is_an_exception():
    sections = [section("X", "A B", MORNING, label=label, pinned="time") for label in "12"]
    assert excused(problem([professor("A"), professor("B")], [course("X")], sections)) == {"H2": 2}


def pair(first, second, x=None, **more):
    sections = [section("X", "A", MORNING, room="R", pinned=first), section("Y", "B", MORNING, room="R", pinned=second)]
    return problem([professor("A"), professor("B")], [x or course("X", "A"), course("Y", "B")], sections, **more)


@pytest.mark.parametrize(
    ("rule", "more"),
    [
        ("H1", {"x": course("X", "A", incompatible=("Y",))}),
        ("take_together", {"x": course("X", "A", take_together=("Y",))}),
        ("too_many_at_once", {"max_at_once": 1}),
    ],
)
def test_a_rule_on_times_is_excused_only_if_all_its_times_are_pinned(rule, more):
    assert excused(pair("time", "time", **more)) == {rule: 1}
    assert broken(pair("time", "professor", **more)) == {rule: 1}


def test_a_room_clash_is_excused_only_if_both_times_and_rooms_are_pinned():
    assert excused(pair("time room", "time room", rooms=[Room("R", 9)])) == {"room_clash": 1}
    assert broken(pair("time room", "time", rooms=[Room("R", 9)])) == {"room_clash": 1}


def test_a_pinned_room_that_does_not_fit_is_an_exception():
    fields = {"room": "R", "pinned": "room", "enrollment": 10}
    term = one_section(x=course("X", "A", room_features=("piano",)), fields=fields, rooms=[Room("R", 9)])
    assert excused(term) == {"room_too_small": 1, "room_lacks_features": 1}


def test_a_pin_in_a_blocked_time_is_an_exception():
    assert excused(one_section(fields={"pinned": "time"}, blocked_times=CHAPEL)) == {"blocked_time": 1}
    assert broken(one_section(fields={"pinned": "professor"}, blocked_times=CHAPEL)) == {"blocked_time": 1}


def test_a_professors_absence_is_excused_only_if_they_are_pinned_too():
    away, x = professor("A", likes="u--", unavailable=Meetings.parse(MORNING)), course("X", "A", likes="u--")
    assert excused(one_section(away, x, fields=BOTH)) == {"unavailable": 2, "unavailable_time": 1}
    assert broken(one_section(away, x, fields={"pinned": "time"})) == {"unavailable": 1, "unavailable_time": 1}


def test_an_overload_made_of_pins_is_an_exception_until_a_free_section_adds_to_it():
    pinned = section("X", "A", MORNING, pinned="professor")
    professors, courses = [professor("A", 1)], [course("X", "A")]
    assert excused(problem(professors, courses, [pinned])) == {"H3": 1}
    assert broken(problem(professors, courses, [pinned, section("X", "A", AFTERNOON, label="2")])) == {"H3": 1}


def test_an_underload_is_an_exception_only_if_no_free_section_could_fill_it():
    pinned = section("X", "A", MORNING, pinned="professor")
    assert excused(problem([professor("A", 6)], [course("X", "A")], [pinned])) == {"H3": 1}
    sections = [pinned, section("X", "B", AFTERNOON, label="2")]
    assert broken(problem([professor("A", 6), professor("B")], [course("X", "A B")], sections)) == {"H3": 1}


def test_a_teams_overload_is_an_exception_only_if_the_team_is_pinned():
    professors = [professor("A", 0), professor("B", 1.5)]
    assert broken(problem(professors, [course("X")], [section("X", "A B", MORNING)])) == {"H3": 1}
    assert excused(problem(professors, [course("X")], [section("X", "A B", MORNING, pinned="professor")])) == {"H3": 1}


def test_soft_rules_still_cost_when_all_is_pinned():
    assert outcome(one_section(professor("A", 4, "l--"), fields=BOTH)) == (True, 15, {"S1": 1, "S3": 1})
