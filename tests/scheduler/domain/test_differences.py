import pytest

from scheduler.domain.differences import differences_between, differences_from_start, find_differences, previous_version
from scheduler.domain.drafts import update_draft
from tests.builders import at
from tests.drafts import make_draft
from tests.schedules import ALGEBRA, DATA, LOGIC, MORNING, NOON, small_plan, small_problem
from tests.web import make_schedule, make_user


def test_changed_added_and_removed_sections_and_no_others():
    before = {ALGEBRA: at("Ann", MORNING, "A"), LOGIC: at("Ann", NOON)}
    after = {ALGEBRA: at("Ann", NOON, "B"), DATA: at("Bob", NOON)}
    assert [(each.key, each.kind, each.parts) for each in find_differences(before, after)] == [
        (ALGEBRA, "changed", ("time", "room")),
        (DATA, "added", ()),
        (LOGIC, "removed", ()),
    ]
    assert find_differences(after, after) == []


def test_the_order_of_a_team_is_no_difference():
    assert find_differences({ALGEBRA: at("Ann Bob", NOON)}, {ALGEBRA: at("Bob Ann", NOON)}) == []


def test_a_section_left_out_of_a_schedule_is_unplaced_not_removed(db):
    plan = small_plan()
    partial = make_schedule(plan, {key: each for key, each in small_problem().given.items() if key != DATA})
    for found in (differences_between(make_schedule(plan), partial), differences_from_start(partial)):
        assert [(each.key, each.kind, each.parts) for each in found] == [(DATA, "changed", ("professor", "time"))]


def test_the_previous_version(db):
    plan = small_plan()
    first, second = make_schedule(plan, state="published"), make_schedule(plan, state="published")
    assert [previous_version(each) for each in (first, second, make_schedule(plan))] == [None, first, second]


@pytest.mark.parametrize("meetings", ["", NOON])
def test_a_section_added_to_a_draft_is_among_its_changes_and_in_the_log(db, meetings):
    admin, plan = make_user("admin"), small_plan()
    draft = make_draft(admin, plan)
    plan.sections.create(course=plan.courses.get(name="MATH 1"), label="02", meetings=meetings)
    draft = update_draft(admin, draft)
    assert [(each.key, each.kind) for each in differences_from_start(draft)] == [(("MATH 1", "02"), "added")]
    assert ["Section MATH 1/02", "", "added"] in plan.log.first().changes


def test_with_nothing_before_it_even_a_section_that_is_not_placed_is_added(db):
    partial = make_schedule(small_plan(), {ALGEBRA: at("Ann", MORNING)})
    assert [each.kind for each in differences_between(None, partial)] == ["added"] * 3
