from datetime import date

import pytest

from scheduler.domain.errors import Invalid
from scheduler.domain.timetable.clashes import clashes_for
from scheduler.domain.timetable.listing import timetable_of
from scheduler.domain.timetable.room_use import measure_rooms
from scheduler.domain.timetable.rooms import Need, find_free_rooms, rooms_of
from scheduler.domain.timetable.searching import Search, find_classes
from solver import Meetings
from tests.builders import course, problem, professor, section
from tests.campuses import published_campus, rival_plan, rivals, submit
from tests.drafts import NINE, NOON
from tests.policy import set_policy, term_of
from tests.web import make_plan, make_schedule, make_user


@pytest.fixture
def admin(db):
    return make_user("admin")


@pytest.fixture
def term(admin):
    return published_campus(admin)["Chemistry"].term


def found(term, **search):
    return [each.name for each in find_classes(timetable_of(term), Search(**search))]


def free(term, meetings, **need):
    rooms = find_free_rooms(term, timetable_of(term), rooms_of(term), Need(Meetings.parse(meetings), **need))
    return [each.name for each in rooms]


def test_searching_across_departments(term):
    assert found(term, professor="Ada Byron") == ["CS 210/01", "MATH 140/01", "MATH 220/01"]
    assert found(term, room="Main Hall", day="R") == ["CHEM 200/01", "MATH 220/01"]
    assert found(term, day="T", hour=10) == ["MATH 220/01"]
    assert found(term, day="M", hour=8) == found(term, department="Music") == []
    assert found(term, q="cs probab") == found(term, department="Computing", hour=13) == ["MATH 318/01 = CS 318/01"]
    assert found(term, q="302", department="Chemistry") == ["CHEM 200/01"]


def test_it_is_kept_until_something_is_published_or_renamed(term):
    first = timetable_of(term)
    plan = term.plans.get(department__name="Chemistry")
    plan.sections.filter(course__name="CHEM 200").update(cancelled=True)
    assert timetable_of(term) is first
    plan.professors.update(name="Rosa Wren")
    assert len(found(term, professor="Rosa Wren")) == 3
    make_schedule(plan, state="published")
    assert len(found(term, professor="Rosa Wren")) == 2


def test_namesakes_are_numbered_and_not_told_apart_by_their_campus_ids(db):
    for number, plan in enumerate(rivals()):
        plan.professors.filter(name="Ann").update(campus_id=f"900{number}")
        plan.professors.filter(name="Bo").update(name="Bo <bo@example.edu>")
        plan.professors.filter(name="Cy").update(name="cy@example.edu")
        make_schedule(plan, state="published")
    assert list(timetable_of(plan.term).by["professor"]) == ["Ann", "Ann (2)", "Bo", "cy"]


def test_a_class_that_two_departments_list_alike_is_one_class_and_no_clash(admin):
    shared = problem([professor("Ann")], [course("X 1", "Ann")], [section("X 1", "Ann", NINE)])
    for name in ("Art", "Music"):
        term = make_schedule(make_plan(shared, name), state="published").plan.term
    assert [each.departments for each in timetable_of(term).classes] == [["Art", "Music"]]
    assert clashes_for(admin, term) == []


def test_free_rooms_by_hours_seats_and_features(term):
    assert free(term, "MW 09:30-10:30") == ["Cedar Lab 2", "Birch 7"]
    assert free(term, "M 09:50-10:00", seats=35) == ["Alder 101", "Main Hall"]
    term.campus_rooms.filter(name="Birch 7").update(features=["piano"])
    assert free(term, "S 09:00-10:00", features=["piano"]) == ["Birch 7"]


def test_a_room_is_free_outside_the_dates_of_its_class(term):
    plan = term.plans.get(department__name="Computing")
    plan.sections.filter(course__name="CS 101").update(ends_on=date(2026, 10, 13))  # a Tuesday
    make_schedule(plan, state="published")
    assert (
        free(term, "MW 10:00-10:50", seats=80) == free(term, "MW 10:00-10:50", seats=80, first=date(2026, 10, 12)) == []
    )
    assert free(term, "MW 10:00-10:50", seats=80, first=date(2026, 10, 13)) == ["Main Hall"]
    assert free(term, "M 09:00-09:50", seats=80, first=date(2027, 1, 4)) == ["Main Hall"]
    with pytest.raises(Invalid, match="None of those days"):
        free(term, "M 09:00-09:50", first=date(2026, 10, 13), last=date(2026, 10, 14))
    with pytest.raises(Invalid, match="before the first"):
        free(term, "M 09:00-09:50", first=date(2026, 10, 13), last=date(2026, 10, 1))


def test_room_use(term):
    week, tuesday = (
        {e.room.name: e for e in measure_rooms(timetable_of(term), rooms_of(term), day)} for day in ("", "T")
    )
    birch = week["Birch 7"]  # of 30 seats, 24 for three times 50 minutes and 20 for twice 75
    assert (birch.classes, birch.hours, birch.seats_filled, birch.by_hour[10:14]) == (2, 5, 73, [0, 90, 10, 0])
    assert tuesday["Birch 7"].by_hour[10:14] == [0, 100, 25, 0]


def test_clashes_as_published_and_with_what_is_submitted(admin):
    maths, physics = rivals()
    maths.courses.get(name="MATH 2").incompatible.add(physics.courses.get(name="PHYS 2"))
    physics.courses.get(name="PHYS 1").take_together.add(*maths.courses.all())
    make_schedule(maths, state="published")
    submit(admin, physics)
    assert clashes_for(admin, maths.term) == []
    assert [(each.kind, each.about) for each in clashes_for(admin, maths.term, with_submitted=True)] == [
        ("room", "Hall"),
        ("professor", "Ann"),
        ("incompatible", "MATH 2 and PHYS 2"),
        ("take_together", "MATH 1 and PHYS 1"),
    ]


def test_a_department_sees_only_its_own_clashes_and_none_between_dates_that_never_meet(admin):
    maths, physics = rivals()
    art = rival_plan("Art", "ART", "Di")
    art.sections.update(starts_on=date(2027, 4, 1))
    maths.sections.update(ends_on=date(2027, 3, 1))
    physics.sections.filter(meetings=NOON).update(ends_on=date(2027, 3, 1))
    for plan in (maths, physics, art):
        make_schedule(plan, state="published")
    assert len(clashes_for(admin, art.term)) == 3
    (clash,) = clashes_for(make_user("staff", art), art.term)
    assert [each.name for each in clash.classes] == ["ART 1/1", "PHYS 1/1"]


def test_a_campus_must_closes_a_room_and_keeps_courses_apart(admin):
    plans = published_campus(admin)
    term = term_of(plans)
    set_policy(plans, "avoid_rooms", rooms=["Birch 7"], when="M 08:00-10:00")
    set_policy(plans, "avoid_rooms", rooms=["Cedar Lab 2"], weight=5)
    assert free(term, "MW 09:30-10:30") == ["Cedar Lab 2"]
    assert free(term, "W 09:30-10:30") == ["Cedar Lab 2", "Birch 7"]
    set_policy(plans, "taken_together", classes=["CHEM 110", "MATH 140"])  # its second section is free
    assert clashes_for(admin, term) == []
    set_policy(plans, "no_overlap", classes=["CHEM 1*", "MATH 140"])
    (clash,) = clashes_for(admin, term)
    assert {each.name for each in clash.classes} == {"CHEM 110/01", "MATH 140/01"}
