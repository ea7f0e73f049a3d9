from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

import solver
from scheduler.domain.errors import Refused
from scheduler.domain.problems import build_problem, read_records
from scheduler.domain.schedules import past_schedules, placements_of, problem_of, score_of
from scheduler.domain.storing import store_problem
from scheduler.models import Schedule
from termfiles import read_term
from tests.builders import course, problem, professor, section
from tests.web import DEMO, make_plan, make_schedule

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("name", [folder.name for folder in sorted(DEMO.iterdir()) if folder.is_dir()])
def test_a_stored_term_scores_as_its_files_do(name):
    term = read_term(DEMO / name)
    stored = build_problem(make_plan(term))
    assert stored.given == term.given
    assert solver.score(stored, stored.given).counts == solver.score(term, term.given).counts


def test_storing_again_writes_nothing(plan, django_assert_max_num_queries):
    with django_assert_max_num_queries(40) as queries:
        store_problem(plan, read_term(DEMO / "math-cs-department"))
    assert [query["sql"] for query in queries if query["sql"].startswith(("INSERT", "UPDATE", "DELETE"))] == []


def test_a_professor_who_left_keeps_their_record_but_is_not_scheduled(plan):
    plan.professors.filter(name="Gauss").update(active=False)
    term = read_records(plan)
    assert "Gauss" not in term.professor
    assert term.course["CMPSC 101"].professors == ()
    store_problem(plan, term)
    assert plan.professors.get(name="Gauss").courses.filter(name="CMPSC 101").exists()


def test_a_value_that_no_column_holds_is_refused_by_name_and_nothing_is_stored():
    plan = make_plan()
    with pytest.raises(Refused, match="credits of the course X"):
        store_problem(plan, problem([professor("A")], [course("X", "A", credits="0.1234567")], []))
    assert not plan.professors.exists()


def test_the_section_that_others_are_listed_with_supplies_the_load():
    courses = [course("X", "A"), course("Y", "A", credits=4)]
    plan = make_plan(problem([professor("A")], courses, [section("X"), section("Y")]))
    plan.sections.filter(course__name="X").update(cross_listed_with=plan.sections.get(course__name="Y"))
    assert [each.course for each in read_records(plan).sections] == ["Y", "X"]


def test_later_edits_leave_a_stored_schedule_as_it_was(plan):
    before = build_problem(plan)
    schedule = make_schedule(plan)
    store_problem(plan, replace(before, sections=()).with_settings(tolerance=Decimal(5)))
    assert problem_of(schedule) == before
    assert placements_of(schedule) == before.given
    assert score_of(schedule).penalty == 470


def test_past_schedules_are_the_departments_earlier_terms_latest_first():
    term = problem([professor("A")], [course("X", "A")], [section("X", "A", "M 09:00-12:00")])
    old, last, now, later = (make_plan(term, term=f"T{year}", starts_on=date(year, 1, 1)) for year in range(2025, 2029))
    imported = make_schedule(old, state=Schedule.State.IMPORTED)
    make_schedule(last, state=Schedule.State.IMPORTED)
    published = make_schedule(last, state=Schedule.State.PUBLISHED)
    make_schedule(later, state=Schedule.State.PUBLISHED)
    make_schedule(make_plan(term, department="Physics", term="T2026"), state=Schedule.State.PUBLISHED)
    assert past_schedules(now) == [published, imported]
