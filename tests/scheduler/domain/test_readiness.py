from datetime import date

import pytest
from django.template import Context, Template
from django.urls import reverse

from scheduler.domain.readiness import check_readiness
from scheduler.domain.wishes.ranking import rank_wishes
from solver import Dates, Meetings, Rule
from tests.builders import course, problem, professor, section
from tests.mends import department, dismiss
from tests.web import make_plan

EARLY, LATE = "MWF 09:00-09:50", "MWF 14:00-14:50"
DATES = {"starts_on": date(2027, 1, 11), "ends_on": date(2027, 4, 30)}


def titles(plan, blocks=True):
    return [finding.title for finding in check_readiness(plan) if finding.blocks == blocks]


def card(plan):
    return Template("{% readiness plan %}").render(Context({"plan": plan}))


@pytest.mark.parametrize("fixture", ["plan", "full_plan"])
def test_the_demo_terms_are_ready(request, fixture):
    assert "Ready to run" in card(request.getfixturevalue(fixture))


def test_an_empty_term_links_to_each_thing_to_add(db):
    plan = make_plan()
    assert titles(plan) == ["Add the time slots", "Add the professors", "Add the courses, with their sections"]
    for route in ("slot_grids", "professor_table", "section_table"):
        assert reverse(route, args=[plan.pk]) in card(plan)


def test_the_wishes_of_someone_who_has_left_are_not_rules_to_mend(admin):
    plan = make_plan(department())
    rank_wishes(admin, plan.professors.get(name="Flo"), [Rule("max_days", number=3)])
    dismiss(admin, plan, "Flo")
    assert [title for title in titles(plan) if "switched off" in title] == []


def test_a_course_without_a_professor_or_a_slot_is_named(db):
    courses = [course("A"), course("B", "Ada", credits=4)]
    plan = make_plan(problem([professor("Ada")], courses, [section("A"), section("B")], [EARLY]))
    assert titles(plan) == ["1 course that nobody can teach", "1 course with no time slot"]
    assert "B needs a 4-credit time slot" in card(plan)


def test_a_contradiction_links_to_its_record(db):
    plan = make_plan(problem([professor("Ada")], [course("A", "Ada")], [section("A", "Ada", EARLY)]))
    plan.sections.update(pin_room=True)
    assert titles(plan) == ["1 contradiction"]
    assert reverse("section_edit", args=[plan.sections.get().pk]) in card(plan)


def test_what_counting_shows_to_be_impossible_links_to_its_records(db):
    sections = [section("A", label=label) for label in "12"]
    plan = make_plan(problem([professor("Ada", 6)], [course("A", "Ada")], sections, [EARLY]))
    assert titles(plan) == ["1 thing that can't be done"]
    assert reverse("professor_edit", args=[plan.professors.get().pk]) in card(plan)


def test_doubts_are_listed_but_block_nothing(db):
    last_year = Dates(date(2026, 1, 1), date(2026, 2, 1))
    courses = [course("A", "Ada", time_slots=(Meetings.parse(LATE),)), course("B")]
    sections = [section("A", "Bo", dates=last_year)]
    plan = make_plan(problem([professor("Ada"), professor("Bo")], courses, sections, [EARLY, LATE]), **DATES)
    plan.professors.filter(name="Bo").update(active=False)
    plan.slots.filter(meetings=LATE).update(active=False)
    plan.courses.update(levels_suggested=True)
    plan.courses.first().incompatible.add(make_plan(problem([], [course("P")], []), "Physics").courses.get())
    assert titles(plan) == []
    assert titles(plan, blocks=False) == [
        "1 course with no sections",
        "1 section whose professor a run will replace",
        "1 course still using a retired slot",
        "1 section dated outside the term",
        "1 course waiting on another department",
        "Confirm the suggested time-of-day levels of 2 courses",
    ]


def test_five_hundred_faults_stay_short_and_take_no_more_queries(db, client_for, django_assert_max_num_queries):
    names = [f"C{number:03}" for number in range(500)]
    plan = make_plan(problem([professor("Ada")], map(course, names), map(section, names), [EARLY]), **DATES)
    with django_assert_max_num_queries(26):
        short = card(plan)
    assert "500 courses that nobody can teach" in short and "And 498 more" in short and short.count("<a ") == 3
    assert "C199" in client_for("staff", plan).get(reverse("readiness", args=[plan.pk])).text
