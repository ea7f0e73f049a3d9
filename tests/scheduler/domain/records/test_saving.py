from datetime import date, time
from decimal import Decimal

import pytest

from scheduler.domain.errors import Invalid, Stale
from scheduler.domain.problems import build_problem
from scheduler.domain.records import Member, read_related, save_record
from scheduler.domain.records.groups import add_sections, make_incompatible
from scheduler.domain.records.slots import suggest_credits
from scheduler.models import Course, Plan, Professor, Schedule, Section, Slot
from solver import Meetings
from solver.faults import find_faults
from tests.builders import course, problem, professor
from tests.web import make_plan, make_schedule


def edit(user, record, related=None, **values):
    for name, value in values.items():
        setattr(record, name, value)
    return save_record(user, record, related)


def refused(*args, **values):
    with pytest.raises(Invalid) as error:
        edit(*args, **values)
    return list(error.value.fields)


def section_of(plan, name):
    return plan.sections.get(course__name=name)


def test_a_change_is_logged_once_with_what_it_was(small, user):
    for _ in range(2):
        edit(user, small.professors.get(name="Bo"), {"courses": [small.courses.get(name="A")]}, credit_target=6)
    (entry,) = small.log.all()
    assert (entry.who, entry.action, entry.subject) == ("staff", "changed", "the professor Bo")
    assert entry.changes == [["Credit target", "3", "6"], ["Can teach", "A; B", "A"]]
    assert small.professors.get(name="Bo").revision == 2


def test_the_second_editor_is_told_what_the_first_changed(small, user):
    first, second = small.rooms.get(), small.rooms.get()
    edit(user, first, seats=40)
    with pytest.raises(Stale, match="by staff: Seats from “30” to “40”"):
        edit(user, second, name="Aula")
    assert small.rooms.values_list("name", "seats").get() == ("Hall", 40)


def test_a_deleted_record_is_not_brought_back(small, user):
    room = small.rooms.get()
    small.rooms.all().delete()
    with pytest.raises(Stale, match="deleted"):
        edit(user, room, seats=1)


def test_a_qualification_changed_from_the_course_outdates_the_professor(small, user):
    cy = small.professors.get(name="Cy")
    edit(user, small.courses.get(name="A"), {"professors": [cy]})
    with pytest.raises(Stale):
        edit(user, cy, {"courses": []})


def test_saving_settings_never_unpublishes(small, user):
    earlier = Plan.objects.get()
    published = make_schedule(small, state=Schedule.State.PUBLISHED)
    edit(user, earlier, tolerance=2)
    assert Plan.objects.get().published == published


@pytest.mark.parametrize(
    ("kind", "values", "field"),
    [
        ("professors", {"name": " bo "}, "name"),
        ("professors", {"name": "staff"}, "name"),
        ("professors", {"name": "A\0"}, "name"),
        ("professors", {"release_credits": 4}, "release_credits"),
        ("professors", {"credit_target": -1}, "credit_target"),
        ("professors", {"morning": "great"}, "morning"),
        ("professors", {"unavailable": "sometimes"}, "unavailable"),
        ("courses", {"time_slots": ["none"]}, "time_slots"),
        ("courses", {"room_features": "projector"}, "room_features"),
        ("slots", {"meetings": "MWF 10-10:50"}, "meetings"),
        ("slots", {"meetings": "none"}, "meetings"),
        ("rooms", {"seats": 10**12}, "seats"),
        ("sections", {"meetings": ""}, "pin_time"),
        ("sections", {"room": None}, "pin_room"),
        ("sections", {"staff": True}, "staff"),
        ("sections", {"starts_on": date(2027, 3, 1), "ends_on": date(2027, 2, 1)}, "ends_on"),
    ],
)
def test_a_bad_value_is_refused_by_its_field(small, user, kind, values, field):
    assert refused(user, getattr(small, kind).first(), **values) == [field]
    assert not small.log.exists()


@pytest.mark.parametrize(
    "values", [{"weights": {"H4": 1}}, {"weights": {"S1": -1}}, {"weights": [1]}, {"evening_starts": time(9)}]
)
def test_bad_settings_are_refused(small, user, values):
    assert refused(user, small, **values) == list(values)


@pytest.mark.parametrize("shares", [(60, 30), (100, None), (120, -20)])
def test_shares_must_make_a_whole(small, user, shares):
    team = [Member(who, share and Decimal(share)) for who, share in zip(small.professors.all(), shares, strict=False)]
    assert refused(user, section_of(small, "C"), {"team": team}) == ["team"]


def test_a_course_is_not_both_preferred_and_avoided(small, user):
    wished = [small.courses.first()]
    assert refused(user, small.professors.first(), {"prefers": wished, "avoids": wished}) == ["avoids"]


def test_times_are_stored_in_one_form(small, user):
    assert save_record(user, Slot(plan=small, meetings="TuTh 1-2:15pm", credits=3)).meetings == "TR 13:00-14:15"


def test_only_course_pairs_may_reach_another_department_and_only_in_the_same_term(small, user):
    theirs = problem([professor("Di")], [course("P", "Di"), course("B", "Di")], [])
    physics, later = make_plan(theirs, "Physics"), make_plan(theirs, "Physics", "Fall 2027")
    ours, foreign = small.courses.get(name="A"), physics.courses.get(name="P")
    assert refused(user, ours, {"professors": physics.professors.all()}) == ["professors"]
    assert refused(user, ours, {"incompatible": [later.courses.get(name="P")]}) == ["incompatible"]
    assert refused(user, ours, {"incompatible": [physics.courses.get(name="B")]}) == ["incompatible"]
    assert refused(user, Section(plan=small, course=foreign, label="2")) == ["course"]
    edit(user, ours, {"incompatible": [foreign, ours]})
    assert set(ours.incompatible.all()) == {foreign, ours}


def test_levels_stay_suggested_until_they_are_changed(small, user):
    small.professors.update(levels_suggested=True)
    assert edit(user, small.professors.first(), credit_target=6).levels_suggested
    assert not edit(user, small.professors.first(), morning="highest").levels_suggested


def test_someone_who_leaves_loses_pins_and_teams_but_stays_in_the_start(small, user):
    edit(user, small.professors.get(name="Ada"), active=False)
    alone, team = section_of(small, "A"), section_of(small, "C")
    assert (alone.professors.get().name, alone.pin_professor) == ("Ada", False)
    assert (list(map(str, read_related(team)["team"])), team.pin_professor) == (["Cy"], True)
    assert find_faults(build_problem(small)) == []
    assert refused(user, alone, pin_professor=True) == ["team"]


def test_a_cross_listing_that_disagrees_is_refused_and_not_kept(small, user):
    assert refused(user, section_of(small, "B"), cross_listed_with=section_of(small, "A")) == ["cross_listed_with"]
    assert section_of(small, "B").cross_listed_with is None


def test_an_edit_reaches_all_the_names_of_a_class(small, user):
    edit(user, section_of(small, "B"), cross_listed_with=section_of(small, "A"), meetings="MWF 9-9:50")
    edit(user, section_of(small, "A"), meetings="TR 9-10:15")
    assert section_of(small, "B").meetings == "TR 09:00-10:15"
    assert find_faults(build_problem(small)) == []


def test_a_pin_under_another_name_is_kept_while_it_has_a_value(small, user):
    other = edit(user, section_of(small, "B"), cross_listed_with=section_of(small, "A"), pin_time=False)
    edit(user, other, meetings="TR 9-10:15")
    assert section_of(small, "A").pin_time
    edit(user, other, meetings="")
    assert find_faults(build_problem(small)) == []


def test_cross_listings_make_no_chain_or_circle(small, user):
    add_sections(user, small.courses.get(name="B"), 3)
    first, second, third = (small.sections.filter(label=label).get for label in "234")
    edit(user, second(), cross_listed_with=first())
    edit(user, third(), cross_listed_with=second())
    assert third().cross_listed_with == first()
    edit(user, first(), cross_listed_with=third())
    assert [each().cross_listed_with for each in (first, second, third)] == [third(), third(), None]


def test_a_group_becomes_incompatible_pair_by_pair_once(small, user):
    courses = list(small.courses.all())
    assert [make_incompatible(user, small, courses) for _ in range(2)] == [3, 0]
    assert [each.incompatible for each in build_problem(small).courses] == [("B", "C"), ("A", "C"), ("A", "B")]
    with pytest.raises(Invalid):
        make_incompatible(user, small, courses[:1])


def test_a_refused_new_record_can_be_mended_and_saved(small, user):
    new = Course(plan=small, name="a", credits=3)
    assert refused(user, new) == ["name"]
    assert edit(user, new, name="D").revision == 1
    save_record(user, Professor(plan=small, name="Di", credit_target=3), {"courses": [new]})
    assert build_problem(small).course["D"].professors == ("Di",)


@pytest.mark.parametrize(
    ("meetings", "credits"),
    [("M 09:00-09:50", 1), ("T 09:00-10:15", 1.5), ("W 18:00-21:00", 3), ("MTWR 09:00-09:50", 4)],
)
def test_credits_are_suggested_from_the_hours(db, meetings, credits):
    assert suggest_credits(make_plan(), Meetings.parse(meetings)) == credits


def test_credits_follow_the_terms_own_slots(small):
    small.slots.update(credits=1)
    assert suggest_credits(small, Meetings.parse("TR 09:00-10:15")) == 1
