"""Personal loads, times and wishes; Staff; and what other departments have published."""

from decimal import Decimal

import pytest

from solver import Commitment, Meetings, Room, SectionKey
from tests.builders import at, course, problem, professor, section
from tests.solver.rules.checks import AFTERNOON, EVENING, MORNING, broken, one_section, outcome


@pytest.mark.parametrize(("own", "usual", "rule"), [(2, 0, "S1"), (0, 2, "H3")])
def test_a_personal_tolerance_overrides_the_runs(own, usual, rule):
    assert broken(one_section(professor("A", 5, tolerance=Decimal(own)), tolerance=usual)) == {rule: 1}


@pytest.mark.parametrize(("target", "counts"), [(12, {}), (3, {}), (2.5, {"H3": 1})])
def test_an_adjuncts_target_is_a_maximum(target, counts):
    assert broken(one_section(professor("A", target, adjunct=True))) == counts


def test_an_adjunct_may_go_over_by_a_tolerance_of_their_own():
    assert broken(one_section(professor("A", 2, adjunct=True, tolerance=Decimal(1)))) == {"S1": 1}


def test_release_credits_come_off_the_target():
    assert broken(one_section(professor("A", 9, release_credits=Decimal(6)))) == {}


@pytest.mark.parametrize(("away", "counts"), [("M 09:59-12:00", {"unavailable_time": 1}), ("M 10:00-12:00", {})])
def test_unavailable_times_are_hard(away, counts):
    assert outcome(one_section(professor("A", unavailable=Meetings.parse(away)))) == (not counts, 0, counts)


def wishing(**wishes):
    sections = [section("X", "A", MORNING), section("X", "A", AFTERNOON, label="2")]
    return problem([professor("A", 6, **wishes)], [course(name, "A") for name in "XYZ"], sections)


def test_each_section_of_an_avoided_course_costs_10():
    assert outcome(wishing(avoids=("X",))) == (True, 20, {"avoided_course": 2})


def test_getting_no_preferred_course_costs_5_once():
    assert outcome(wishing(prefers=("Y", "Z"))) == (True, 5, {"no_preferred_course": 1})
    assert outcome(wishing(prefers=("X", "Z"))) == (True, 0, {})


def unstaffed(who, incompatible=(), **settings):
    sections = [section("X", who, MORNING, label=label) for label in "12"]
    return problem([], [course("X", incompatible=incompatible)], sections, **settings)


def test_staff_costs_50_a_section_and_never_clashes_with_staff():
    assert outcome(unstaffed("Staff", allow_staff=True)) == (True, 100, {"staff": 2})


def test_staff_sections_keep_the_rules_of_their_course():
    assert broken(unstaffed("Staff", ("X",), allow_staff=True)) == {"staff": 2, "H1": 1}


def test_staff_is_valid_only_where_it_is_allowed():
    assert outcome(unstaffed("Staff")) == (False, 0, {"missing": 2})


def test_a_blank_professor_is_undecided_and_not_staff():
    assert broken(unstaffed("", allow_staff=True)) == {"missing": 2}


def elsewhere(*placements):
    return [Commitment((SectionKey("Other", str(n)),), each, Decimal(3)) for n, each in enumerate(placements)]


@pytest.mark.parametrize(("time", "counts"), [(MORNING, {"H2": 1}), (AFTERNOON, {}), (EVENING, {"S7": 1})])
def test_a_class_taught_elsewhere_is_load_and_part_of_the_week(time, counts):
    assert broken(one_section(professor("A", 6), commitments=elsewhere(at("A", time)))) == counts


def test_a_room_booked_elsewhere_is_taken():
    term = one_section(fields={"room": "R"}, rooms=[Room("R", 9)], commitments=elsewhere(at("Z", MORNING, "R")))
    assert broken(term) == {"room_clash": 1}


def test_what_other_departments_do_among_themselves_costs_nothing():
    clashing = elsewhere(at("A", AFTERNOON), at("A", AFTERNOON))
    assert broken(one_section(professor("A", 9, "hll"), commitments=clashing)) == {}
