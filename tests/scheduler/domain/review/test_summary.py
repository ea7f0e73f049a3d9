from datetime import date

import pytest

from scheduler.domain.problems import build_problem
from scheduler.domain.publishing import publish_schedule
from scheduler.domain.review.people import Shares, people_of, standings_of
from scheduler.domain.review.summary import summary_of
from scheduler.domain.schedules import save_schedule
from tests.builders import at, course, problem, professor, section
from tests.schedules import ALGEBRA, DATA, LOGIC, MORNING, NOON, other_department, small_plan, small_problem
from tests.web import make_plan, make_schedule, make_user

pytestmark = pytest.mark.django_db
GIVEN = small_problem().given


def test_before_and_after_leave_out_those_with_no_preference():
    summary = summary_of(make_schedule(small_plan(), {**GIVEN, ALGEBRA: at("Ann", NOON), LOGIC: at("Ann", MORNING)}))
    assert (summary.courses_before, summary.courses) == (Shares(normal=1), Shares(highest=1))
    assert (summary.professors_before, summary.professors) == (Shares(1, 0, 1), Shares(1, 1, 0))
    assert (summary.penalty_before, summary.penalty) == (20, 5)
    assert [(each.source.key, each.penalty, each.count_before) for each in summary.rules] == [
        ("S5", 5, 0),
        ("S3", 0, 1),
        ("S4", 0, 1),
        ("S7", 0, 1),
    ]


def test_an_empty_start_has_no_before_and_a_partial_one_no_penalty():
    plan = small_plan()
    starts = ({}, {ALGEBRA: at()}, {ALGEBRA: GIVEN[ALGEBRA]})
    *empty, partial = (
        summary_of(save_schedule(None, plan, "A", "result", build_problem(plan), GIVEN, s)) for s in starts
    )
    assert {(each.courses_before, each.penalty_before) for each in empty} == {(None, None)}
    assert (partial.courses_before, partial.penalty_before) == (Shares(normal=1), None)


def test_the_hiring_need_and_who_is_left_short():
    schedule = make_schedule(small_plan(), {**GIVEN, DATA: at("Staff", NOON)})
    summary, bob = summary_of(schedule), people_of(schedule)["Bob"]
    assert ([each.key for each in summary.vacancies], summary.hiring_need) == ([DATA], 3)
    assert (bob.load, bob.off_target, bob.beyond_tolerance, summary.valid) == (0, -3, True, False)


def test_the_rules_add_up_to_the_penalty(full_plan):
    summary = summary_of(make_schedule(full_plan))
    assert sum(each.penalty for each in summary.rules) == summary.penalty > 0
    assert summary.exceptions


def test_load_counts_other_departments():
    make_schedule(other_department(), state="published")
    assert people_of(make_schedule(small_plan()))["Ann"].load == 9


@pytest.mark.parametrize("published", [False, True])
def test_penalties_over_past_terms(published):
    past = small_plan(term="Fall 2026", starts_on=date(2026, 9, 1), ends_on=date(2026, 12, 1))
    schedule = make_schedule(past, {**GIVEN, LOGIC: at("Ann", NOON)}, state="draft" if published else "imported")
    if published:
        publish_schedule(make_user("admin"), schedule)
    assert past.schedules.get().professor_penalties == {"Ann": 5, "Bob": 0}
    terms, standings = standings_of(make_schedule(small_plan()))
    assert terms == ["Fall 2026"]
    assert {each.person.name: (each.past, each.total) for each in standings} == {"Ann": ([5], 20), "Bob": ([0], 0)}


@pytest.mark.parametrize(("allow_staff", "before"), [(True, 50 + 20), (False, None)])
def test_a_start_that_lacks_only_a_professor_counts_as_staff_where_that_is_allowed(allow_staff, before):
    term = problem([professor("Ann")], [course("X", "Ann")], [section("X", "", NOON)], allow_staff=allow_staff)
    summary = summary_of(make_schedule(make_plan(term), dict.fromkeys(term.section, at("Ann", NOON))))
    assert (summary.penalty_before, summary.penalty) == (before, 0)
