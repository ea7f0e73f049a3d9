"""Untimed sections, teams, loads, part-term dates, cross-listings and a course's own rules."""

from dataclasses import replace
from decimal import Decimal

import pytest

from solver import Dates, Meetings, Room, SectionKey
from tests.builders import at, course, problem, professor, section
from tests.solver.rules.checks import (
    AFTERNOON,
    EVENING,
    FIRST_HALF,
    MORNING,
    SECOND_HALF,
    broken,
    one_section,
    one_week,
    outcome,
)

X, Y = SectionKey("X", "1"), SectionKey("Y", "1")


def test_untimed_sections_are_load_but_take_no_slot_no_room_and_no_preference():
    assert broken(one_week("none", "none", rooms=[Room("R", 9)], max_at_once=1)) == {}
    assert broken(one_section(professor("A", likes="uuu"), course("X", "A", likes="lll"), "none")) == {}


def test_an_untimed_section_needs_a_professor():
    assert broken(one_section(professor("A", 0), time="none"), {X: at("", "none")}) == {"missing": 1}


def test_an_untimed_section_may_not_be_given_a_time():
    assert broken(one_section(time="none", slots=[MORNING]), {X: at("A", MORNING)}) == {"pin_broken": 1}


def test_a_sections_load_replaces_its_credits_but_its_slot_goes_by_credits():
    assert broken(one_section(professor("A", 5), fields={"load": Decimal(5)})) == {}
    assert broken(one_section(professor("A", 0), fields={"load": Decimal(0)})) == {}


def test_a_team_needs_no_qualification_and_splits_the_load_exactly():
    sections = [section("X", "A B C", f"{day} 09:00-10:00", label=day, load=Decimal(1)) for day in "MTW"]
    assert broken(problem([professor(name, 1) for name in "ABC"], [course("X")], sections, tolerance=0)) == {}


def test_a_team_splits_the_load_by_its_shares_in_whatever_order_a_schedule_names_it():
    team = section("X", "A B", MORNING, shares=(Decimal(75), Decimal(25)))
    term = problem([professor("A", 2.25), professor("B", 0.75)], [course("X")], [team])
    assert broken(term) == broken(term, {X: at("B A", MORNING)}) == {}


def test_each_member_of_a_team_is_busy_and_has_preferences_while_the_course_counts_once():
    professors = [professor("A", 1.5, "l--"), professor("B", 4.5, "n--")]
    sections = [section("X", "A B", MORNING), section("Y", "B", MORNING)]
    term = problem(professors, [course("X", likes="l--"), course("Y", "B")], sections)
    assert broken(term) == {"H2": 1, "S2": 1, "S3": 1, "S5": 2}


def test_a_team_is_fixed():
    term = problem([professor("A"), professor("B", 0)], [course("X", "A")], [section("X", "A B", MORNING)], tolerance=3)
    assert broken(term, {X: at("A", MORNING)})["pin_broken"] == 1


def test_a_schedule_cannot_invent_a_team():
    term = problem([professor("A", 0), professor("B", 0)], [course("X", "A B")], [section("X")], [MORNING])
    assert broken(term, {X: at("A B", MORNING)}) == {"missing": 1}


@pytest.mark.parametrize(
    ("dates", "counts"),
    [(SECOND_HALF, {}), (Dates(FIRST_HALF.last, SECOND_HALF.last), None), (None, None)],
    ids=["apart", "one day shared", "whole term"],
)
def test_sections_clash_only_if_their_dates_meet(dates, counts):
    sections = [
        section("X", "A", MORNING, room="R", dates=FIRST_HALF),
        section("Y", "A", MORNING, room="R", dates=dates),
    ]
    courses = [course("X", "A", incompatible=("Y",), take_together=("Y",)), course("Y", "A")]
    term = problem([professor("A", 6)], courses, sections, rooms=[Room("R", 9)], max_at_once=1)
    every = dict.fromkeys(["H1", "H2", "take_together", "room_clash", "too_many_at_once"], 1)
    assert broken(term) == (every if counts is None else counts)


def test_sections_whose_dates_do_not_meet_are_exempt_from_s6_and_s7():
    first, second = {"dates": FIRST_HALF}, {"dates": SECOND_HALF}
    trio = ("M 09:00-10:00", "M 10:00-11:00", "M 11:00-12:00")
    assert broken(one_week(*trio, fields=[first, {}, second])) == {}
    assert broken(one_week(*trio, fields=[first, {}, first])) == {"S6": 1}
    assert broken(one_week(MORNING, EVENING, fields=[first, second])) == {}


def cross_listed(x=None, y=None, others=(), **more):
    """X/1 and Y/1 are one class, though only the later row says so."""
    sections = [
        section("X", "A", MORNING, room="R", enrollment=10),
        section("Y", "A", MORNING, room="R", enrollment=15, cross_listed_with=(X,)),
        *others,
    ]
    professors = [professor("A"), professor("B", 3 * len(others))]
    courses = [x or course("X", "A"), y or course("Y", "A"), course("Z", "B")]
    return problem(professors, courses, sections, [MORNING, AFTERNOON], **more)


def test_a_cross_listed_class_counts_once_and_never_clashes_with_itself():
    x = course("X", "A", incompatible=("Y",), take_together=("Y",))
    assert broken(cross_listed(x, rooms=[Room("R", 25)], max_at_once=1)) == {}


def test_its_first_row_supplies_load_qualifications_and_preferences():
    assert broken(cross_listed(course("X", "A", likes="n--"), course("Y", "B", 4, "l--"))) == {"S4": 1}


def test_it_sums_enrolments():
    assert broken(cross_listed(rooms=[Room("R", 24)])) == {"room_too_small": 1}


@pytest.mark.parametrize("x_lists", [(), ("Z",)])
def test_it_unites_incompatibilities(x_lists):
    x, y = course("X", "A", incompatible=x_lists), course("Y", "A", incompatible=("Z",))
    assert broken(cross_listed(x, y, [section("Z", "B", MORNING)])) == {"H1": 1}


@pytest.mark.parametrize("second", [at("B", MORNING, "R"), at("A", AFTERNOON, "R"), at("A", MORNING, "S")])
def test_its_rows_must_agree(second):
    term = cross_listed(rooms=[Room("R", 25), Room("S", 25)])
    assert outcome(term, {**term.given, Y: second}) == (False, 0, {"cross_listing_split": 1})


def test_each_of_its_rows_must_be_there():
    assert broken(cross_listed(), {X: at("A", MORNING)}) == {"missing": 1}


def test_cross_listing_is_transitive():
    term = cross_listed()
    third = section("Z", "A", MORNING, cross_listed_with=(Y,))
    assert broken(replace(term, sections=(*term.sections, third))) == {}


@pytest.mark.parametrize(("time", "counts"), [("T 13:00-16:00", {}), (MORNING, {"H5": 1})])
def test_a_courses_own_slots_are_its_only_ones_whatever_their_credits(time, counts):
    lab = course("X", "A", 1, time_slots=(Meetings.parse("T 13:00-16:00"),))
    assert broken(one_section(professor("A", 1), lab, time, slots=[(MORNING, 1), ("T 13:00-16:00", 3)])) == counts


@pytest.mark.parametrize(("second", "counts"), [(MORNING, {"take_together": 1}), (AFTERNOON, {}), ("none", {})])
def test_courses_taken_together_need_one_pair_of_sections_apart(second, counts):
    courses = [course("X", "A", take_together=("Y",)), course("Y", "B C", take_together=("X",))]
    sections = [section("X", "A", MORNING), section("Y", "B", MORNING), section("Y", "C", second, label="2")]
    assert outcome(problem(map(professor, "ABC"), courses, sections)) == (not counts, 0, counts)


def test_a_course_that_is_not_offered_constrains_nothing():
    courses = [course("X", "A", take_together=("Y",), incompatible=("Y",)), course("Y")]
    assert broken(problem([professor("A")], courses, [section("X", "A", MORNING)])) == {}
