from datetime import date
from decimal import Decimal

import pytest

from solver import UNTIMED, Dates, Room, SectionKey
from solver.faults import find_faults
from tests.builders import course, problem, professor, section

NINE, TEN = "M 09:00-10:00", "M 10:00-11:00"
A, B, X = professor("A"), professor("B"), course("X", "A")


def only_fault(professors=(A, B), courses=(X,), sections=(), **more):
    (fault,) = find_faults(problem(professors, courses, sections, [NINE], **more))
    return fault


def shares(*percentages):
    return tuple(map(Decimal, percentages))


def test_a_bad_start_is_no_fault():
    assert find_faults(problem([A], [X], [section("X", "Gone", TEN, room="Attic")], [NINE], rooms=[Room("R", 1)])) == []


@pytest.mark.parametrize(
    ("bad", "field", "words"),
    [
        (section("Nothing"), "course", "not among the courses"),
        (section("X", load=Decimal(-1)), "load", "below 0"),
        (section("X", dates=Dates(date(2027, 2, 1), date(2027, 1, 1))), "dates", "ends before it starts"),
        (section("X", pinned="professor"), "pinned", "no professor is given"),
        (section("X", "A", pinned="time"), "pinned", "no time is given"),
        (section("X", "A", NINE, pinned="room"), "pinned", "no room is given"),
        (section("X", "Gone", pinned="professor"), "professor", "Gone"),
        (section("X", "A Gone"), "professor", "Gone"),
        (section("X", "A A"), "professor", "twice"),
        (section("X", "A B", shares=shares(70, 20)), "professor", "add up to 90%"),
        (section("X", "A B", shares=shares(100)), "professor", "every member"),
        (section("X", "A B", shares=shares(110, -10)), "professor", "0% or more"),
        (section("X", room="Attic", pinned="room"), "room", "Attic"),
        (section("X", cross_listed_with=(SectionKey("X", "1"),)), "cross_listed_with", "with itself"),
        (section("X", cross_listed_with=(SectionKey("Y", "9"),)), "cross_listed_with", "Y/9"),
    ],
)
def test_a_sections_fault_names_it_and_the_field(bad, field, words):
    fault = only_fault(sections=[bad], rooms=[Room("R", 1)])
    assert (fault.record, fault.field) == (("section", str(bad.key)), field)
    assert fault.text.startswith(str(bad.key))
    assert words in fault.text


@pytest.mark.parametrize(
    ("first", "second", "field"),
    [
        ({"professors": "A", "pinned": "professor"}, {"professors": "A B"}, "professor"),
        ({"meetings": NINE, "pinned": "time"}, {"meetings": TEN, "pinned": "time"}, "meetings"),
        ({"meetings": "none"}, {"meetings": TEN}, "meetings"),
        ({"room": "R", "pinned": "room"}, {"room": "S", "pinned": "room"}, "room"),
    ],
)
def test_cross_listed_sections_may_not_fix_different_things(first, second, field):
    sections = [section("X", **first), section("X", label="2", cross_listed_with=(SectionKey("X", "1"),), **second)]
    fault = only_fault(sections=sections)
    assert fault.field == field
    assert "X/1 and X/2" in fault.text


@pytest.mark.parametrize(
    ("records", "record", "field"),
    [
        ({"professors": [A, A]}, ("professor", "A"), "professor"),
        ({"courses": [X, X]}, ("course", "X"), "course"),
        ({"sections": [section("X"), section("X")]}, ("section", "X/1"), "section"),
        ({"rooms": [Room("R", 1), Room("R", 2)]}, ("room", "R"), "room"),
        ({"professors": [A, professor("Staff")]}, ("professor", "Staff"), "professor"),
        ({"professors": [professor("A", -1)]}, ("professor", "A"), "credit_target"),
        ({"professors": [professor("A", release_credits=Decimal(4))]}, ("professor", "A"), "release_credits"),
        ({"professors": [professor("A", prefers=("Y",))]}, ("professor", "A"), "prefers"),
        ({"professors": [professor("A", prefers=("X",), avoids=("X",))]}, ("professor", "A"), "avoids"),
        ({"courses": [course("X", "Gone")]}, ("course", "X"), "professors"),
        ({"courses": [course("X", credits=-1)]}, ("course", "X"), "credits"),
        ({"courses": [course("X", incompatible=("Y",))]}, ("course", "X"), "incompatible"),
        ({"courses": [course("X", take_together=("Y",))]}, ("course", "X"), "take_together"),
        ({"courses": [course("X", time_slots=(UNTIMED,))]}, ("course", "X"), "time_slots"),
        ({"weights": {"S9": 1}}, ("setting", "S9"), "value"),
        ({"weights": {"H4": 1}}, ("setting", "H4"), "value"),
        ({"weights": {"S1": -1}}, ("setting", "S1"), "value"),
        ({"tolerance": -1}, ("setting", "tolerance"), "value"),
        ({"evening_starts": 60}, ("setting", "evening_starts"), "value"),
        ({"max_at_once": 0}, ("setting", "max_at_once"), "value"),
    ],
)
def test_other_faults_point_at_their_record(records, record, field):
    fault = only_fault(**records)
    assert (fault.record, fault.field) == (record, field)
