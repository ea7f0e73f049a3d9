"""The mends that are offered after an ordinary edit."""

from dataclasses import replace
from decimal import Decimal

import pytest

from benchmarks.mending import without_professor
from solver import Meetings, Pin, Room, Rule, score
from solver.deadline import Deadline
from solver.mends import Edit, EditKind, Mend, apply_edits
from solver.proofs.explain import explain
from solver.term import Term
from tests.builders import course, problem, professor, section
from tests.mends import NINE, TEN, department


def mends_for(term):
    found = explain(Term.of(term), Deadline(60))
    assert all(score(apply_edits(term, each.edits), each.schedule).valid for each in found.mends)
    return found.reasons[-1].mends


def said(term):
    return list(map(str, mends_for(term)))


def with_professor(term, name, **values):
    return replace(term, professors=tuple(replace(p, **values) if p.name == name else p for p in term.professors))


@pytest.mark.parametrize("allow_staff", [True, False])
def test_a_leavers_courses_go_to_near_colleagues_then_staff_and_last_are_cancelled(allow_staff):
    first, *others = mends_for(without_professor(department(), "Ada").with_settings(allow_staff=allow_staff))
    assert first.steps == [
        "Let Cy teach MATH 201",
        "Raise Cy's target from 3 to 6",
        "Let Di teach MATH 301",
        "Raise Di's target from 3 to 6",
    ]
    assert first.effects[0] == f"Cy takes MATH 201/1 from Ada, {NINE}."
    assert "Leave MATH 201/1 and MATH 301/1 to Staff" in map(str, others[:-1])
    assert str(others[-1]) == "Cancel MATH 201/1 and MATH 301/1"
    asked = {edit.professor for mend in others for edit in mend.edits if edit.kind == EditKind.TEACH}
    assert not {"Ed", "Flo"} & asked  # one avoids them, and one is in art


def test_someone_with_room_in_their_load_is_asked_first():
    term = with_professor(without_professor(department(), "Cy"), "Di", credit_target=Decimal(6), adjunct=True)
    assert said(term)[0] == "Let Di teach MATH 202"


def test_the_emptiest_section_is_cancelled_even_if_it_was_not_the_leavers():
    assert "Cancel MATH 101/2" in said(without_professor(department(), "Bo"))


def test_an_added_section_needs_one_target_and_a_tolerance_comes_last():
    term = department()
    mends = said(replace(term, sections=(*term.sections, section("MATH 302", label="2"))))
    assert mends[0] == "Raise Di's target from 3 to 6"
    assert "Leave MATH 302/2 to Staff" in mends
    assert not any("tolerance" in each for each in mends[:-1])


def test_a_pinned_time_is_unpinned_before_anyone_is_made_available():
    term = with_professor(department(), "Di", unavailable=Meetings.parse("M 11:00-12:00"))
    pinned = (replace(s, pinned=frozenset({Pin.TIME})) if s.course == "MATH 302" else s for s in term.sections)
    assert said(replace(term, sections=tuple(pinned)))[0] == "Unpin the time of MATH 302/1"


def test_a_must_on_many_classes_gets_an_exception_for_the_one_that_needs_it():
    term = with_professor(department(), "Flo", unavailable=Meetings.parse("M 10:00-12:00"))
    late = Rule("only_times", classes=("ART 201", "MATH 302"), when=Meetings.parse("MTWRF 11:00-12:00"))
    first = mends_for(replace(term, rules=(*term.rules, late)))[0]
    assert str(first) == f"Pin ART 201/1 at {NINE} as an exception to rule 2"
    assert first.effects[-1].startswith("Rule 2 is “ART 201 and MATH 302")


def test_campus_policy_is_never_eased():
    term = with_professor(department(), "Flo", unavailable=Meetings.parse("M 10:00-12:00"))
    late = Rule("only_times", classes=("ART 201", "MATH 302"), when=Meetings.parse("MTWRF 11:00-12:00"), campus=True)
    mends = said(replace(term, rules=(*term.rules, late)))
    assert mends and not any("rule 2" in each for each in mends)


def test_when_a_room_closes_a_slightly_small_one_is_offered_before_cancelling():
    sections = [section("A", "Ada", TEN, room="Hall", enrollment=42)]
    term = problem([professor("Ada")], [course("A", "Ada")], sections, rooms=[Room("Hall", 90), Room("R1", 40)])
    mends = said(replace(term, rules=(Rule("avoid_rooms", rooms=("Hall",)),)))
    assert mends[0] == "Pin A/1 in R1 although it has 40 seats for 42 students"


def test_a_leavers_section_and_its_lab_are_both_kept_or_cancelled_as_one():
    term = department()
    lab = section("MATH 202 lab", "Cy", NINE, load=Decimal(0), part_of=section("MATH 202").key)
    term = replace(term, courses=(*term.courses, course(lab.course, "Cy")), sections=(*term.sections, lab))
    mends = said(without_professor(term, "Cy"))
    assert "cancel" not in mends[0].lower()
    assert mends[-1] == "Cancel MATH 202/1"


def test_a_mend_is_said_in_one_sentence():
    edits = [Edit(EditKind.RAISE_TARGET, "Bo", value="9", detail="3"), *(Edit(EditKind.TEACH, "Bo", c) for c in "YX")]
    assert str(Mend(tuple(edits))) == "Let Bo teach X and Y, and raise Bo's target from 3 to 9"
    assert Mend(tuple(edits)).doing == "Letting Bo teach X and Y, and raising Bo's target from 3 to 9"
