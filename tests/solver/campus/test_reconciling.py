from dataclasses import replace
from decimal import Decimal

import pytest

from solver import Meetings, Pin, Room, Rule, score
from solver.campus import Campus, Department, reconcile
from solver.campus.wording import describe_clash, explain_change
from tests.builders import course, problem, professor, section

NINE, TEN, TWO = "MWF 09:00-09:50", "MWF 10:00-10:50", "MWF 14:00-14:50"
HALL, ANNEX, CLOSET = Room("Hall", 60), Room("Annex", 60), Room("Closet", 10)


def department(name, *sections, rooms=(HALL,), slots=(NINE, TEN, TWO), rules=(), courses=(), **more):
    """Whoever is given a course can teach it, and loads ask nothing."""
    listed = {each.course: course(each.course, each.given.professors[0]) for each in sections}
    listed |= {each.name: each for each in courses}
    people = [professor(each, 99, adjunct=True) for each in {n: 0 for c in listed.values() for n in c.professors}]
    made = replace(problem(people, listed.values(), sections, slots, rooms=rooms), rules=tuple(rules))
    return Department(name, made, made.given, **more)


def told(*departments, owners=None, rules=(), **options):
    result = reconcile(Campus(departments, owners or {}, rules), **options)
    assert result.unsettled == ()
    return {(each.listing.department, each.name, each.part): explain_change(each) for each in result.changes}


def test_two_rooms_change_before_one_time_and_one_makes_way():
    ours = department("A", section("X", "Ann", NINE, room="Hall"), rooms=[HALL, ANNEX])
    pinned = section("Y", "Bo", NINE, room="Hall", pinned="room time")
    theirs = department("B", pinned, section("Z", "Cy", NINE, room="Annex"), rooms=[HALL, ANNEX, CLOSET])
    assert told(ours, theirs) == {
        ("A", "X/1", Pin.ROOM): "It clashed with Y/1 (B) in Hall.",
        ("B", "Z/1", Pin.ROOM): "It makes way for X/1 (A) in Annex.",
    }


def test_an_owner_keeps_its_room_even_if_the_guest_must_change_time():
    owner = department("A", section("X", "Ann", NINE, room="Hall"), rooms=[HALL, ANNEX])
    guest = department("B", section("X", "Bo", NINE, room="Hall"))
    assert told(owner, guest, owners={"Hall": "A"}) == {
        ("B", "X/1", Pin.TIME): "Hall belongs to A, which has X/1 there then."
    }


def test_an_owner_gives_way_to_a_guest_that_cannot_move():
    owner = department("A", section("X", "Ann", NINE, room="Hall"), rooms=[HALL, ANNEX])
    guest = department("B", section("Y", "Bo", NINE, room="Hall"), slots=[NINE])
    assert told(owner, guest, owners={"Hall": "A"}).keys() == {("A", "X/1", Pin.ROOM)}


def test_of_equally_few_changes_it_takes_the_cheapest_and_makes_none_to_save_points():
    fussy = department(
        "A", section("X", "Ann", NINE), courses=[course("X", "Ann", likes="hl-")], slots=[NINE, TWO], rooms=()
    )
    sections = section("Y", "Ann", NINE), section("Z", "Bo", TWO)
    easy = department("B", *sections, courses=[course("Z", "Bo", likes="hl-")], slots=[NINE, TWO], rooms=())
    assert told(fussy, easy) == {("B", "Y/1", Pin.TIME): "It clashed with X/1 (A), which Ann also teaches."}


def test_a_professor_changes_only_if_allowed():
    able = [course("X", "Ann Bo")]
    ours = department("A", section("X", "Ann", NINE), courses=able, slots=[NINE], rooms=())
    theirs = department("B", section("Y", "Dr.Ann", NINE), slots=[NINE], rooms=(), people={"Dr.Ann": "Ann"})
    (left,) = reconcile(Campus((ours, theirs))).unsettled
    assert describe_clash(left) == "Ann teaches X/1 (A) and Y/1 (B) at the same time."
    assert told(ours, theirs, change_professors=True).keys() == {("A", "X/1", Pin.PROFESSOR)}


@pytest.mark.parametrize("kind", ["taken_together", "no_overlap"])
def test_a_rule_over_the_campus_spans_departments_and_spares_the_fixed(kind):
    ours = department("A", section("X", "Ann", NINE), rooms=())
    theirs = department("B", section("Y", "Bo", NINE), rooms=(), fixed=True)
    ((change, why),) = told(ours, theirs, rules=(Rule(kind, classes=("X", "Y"), note="core"),)).items()
    assert (change, "(core), beside Y/1 (B)" in why) == (("A", "X/1", Pin.TIME), True)


def test_a_rule_over_the_campus_can_name_one_departments_course_of_a_common_name():
    classes = [("A", "X", "Ann"), ("B", "X", "Bo"), ("C", "Y", "Cy")]
    campus = [department(name, section(code, who, NINE), rooms=(), fixed=name == "C") for name, code, who in classes]
    assert told(*campus, rules=(Rule("taken_together", classes=("X (B)", "Y")),)).keys() == {("B", "X/1", Pin.TIME)}


def test_a_broken_must_is_mended_over_the_departments_own_classes_unless_accepted():
    cap = Rule("max_starting", when=Meetings.parse("MTWRF 09:00-11:00"), share=Decimal(50))
    ours = department("A", *(section(name, name, NINE) for name in "WXYZ"), rules=[cap], rooms=())
    theirs = department("B", section("V", "Bo", NINE), rooms=())
    assert [(name, part) for name, _, part in told(ours, theirs)] == [("A", Pin.TIME)] * 2
    accepted = tuple(score(ours.problem, ours.schedule).hard_violations)
    assert told(replace(ours, accepted=accepted), theirs) == {}


def test_a_departments_own_double_booking_is_left_alone():
    ours = department("A", section("X", "Ann", NINE, room="Hall"), section("Y", "Bo", NINE, room="Hall"))
    result = reconcile(Campus((ours, department("B", section("Z", "Cy", NINE, room="Hall")))))
    assert [each.name for each in result.changes] == ["Z/1"]
    assert (result.unsettled, [each.rule for each in result.left_alone]) == ((), ["room_clash"])


def test_another_departments_rule_is_kept_but_not_quoted():
    days = Rule("max_days", ("Ann",), number=3, note="private")
    ours = department("A", section("X", "Ann", NINE), slots=[NINE], rooms=(), rules=[days])
    theirs = department("B", section("Y", "Ann", "TR 09:00-10:15"), slots=["TR 09:00-10:15", TEN], rooms=())
    assert told(ours, theirs) == {("B", "Y/1", Pin.TIME): "It would otherwise break a rule that A has for Ann."}


def test_a_section_that_both_list_alike_is_one_class():
    both = (department(name, section("X", "Ann", NINE, room="Hall")) for name in "AB")
    assert told(*both, department("C", section("Y", "Bo", NINE, room="Hall"))).keys() == {("C", "Y/1", Pin.TIME)}


def test_a_run_that_is_stopped_says_so_and_changes_nothing():
    rivals = tuple(department(name, section(name, name, NINE, room="Hall")) for name in "AB")
    result = reconcile(Campus(rivals), should_stop=lambda: True)
    assert (result.cut_short, result.changes, len(result.unsettled)) == (True, (), 1)
