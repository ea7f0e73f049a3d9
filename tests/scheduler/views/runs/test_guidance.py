"""What the overview and a result tell someone who is new to them."""

from datetime import date, timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from scheduler.domain.preference_links import open_links
from scheduler.domain.rolling import roll_forward
from scheduler.domain.runs import solve_next, start_run
from scheduler.models import Schedule, Term
from solver import Keep, Meetings, SectionKey
from solver.rules.sentences import hours_in_words
from tests.builders import course, problem, professor, section
from tests.pages import form_values
from tests.web import make_plan, make_schedule

EARLY, LATE = "MWF 09:00-09:50", "TR 14:00-15:15"


@pytest.fixture
def result_of(db, client_for):
    def run(*sections):
        term = problem([professor("Ada", 6)], [course("X", "Ada"), course("Y", "Ada")], sections, [EARLY, LATE])
        chair = client_for("chair", plan := make_plan(term))
        started = start_run(chair.user, plan, keep=Keep.NEEDED, time_limit=1)
        solve_next()
        return chair.get(reverse("run", args=[started.pk])).text

    return run


def test_a_run_from_the_published_version_changes_only_what_is_needed_unless_told(plan, client_for):
    staff, overview = client_for("staff", plan), reverse("plan", args=[plan.pk])
    assert form_values(staff.get(overview))["keep"] == ["fresh"]
    make_schedule(plan, state=Schedule.State.PUBLISHED)
    assert form_values(staff.get(overview))["keep"] == ["needed"]
    for query in ({"keep": "fresh"}, {"start": "given"}):
        assert form_values(staff.get(overview, query))["keep"] == ["fresh"]


def test_the_overview_leads_from_asking_for_wishes_to_reading_them(plan, client_for):
    chair, overview = client_for("chair", plan), reverse("plan", args=[plan.pk])
    assert "Ask professors for their wishes" in chair.get(overview).text
    total = open_links(chair.user, plan, plan.professors.all(), date.today() + timedelta(3))
    assert f"0 of {total} professors have answered." in chair.get(overview).text
    plan.preference_links.filter(professor=plan.professors.first()).update(answered_at=timezone.now(), comment="Hi")
    assert f"1 of {total} professors has answered, 1 with a comment." in chair.get(overview).text


def test_rolling_forward_leads_to_those_who_lost_last_term(plan, client_for):
    chair = client_for("chair", plan)
    make_schedule(plan, state=Schedule.State.PUBLISHED)
    report, _ = roll_forward(chair.user, plan, Term.objects.create(name="Fall 2027"))
    assert "See who lost most in Spring 2027" in chair.get(reverse("roll_forward_report", args=[report.plan_id])).text


def test_the_wishes_page_shows_times_of_day_since_they_count_as_wishes(db, client_for):
    plan = make_plan(problem([professor("Ada", 3, "hll")], [course("X", "Ada")], [section("X")], [EARLY]))
    page = client_for("chair", plan).get(reverse("wishes", args=[plan.pk]))
    assert "Likes the morning best and the afternoon and evening least" in page.text


@pytest.mark.parametrize(("claim", "impossible"), [("M 08:00-12:00", True), ("T 08:00-12:00", False)])
def test_a_claim_that_leaves_no_timetable_is_pointed_out_where_it_is_decided(db, client_for, claim, impossible):
    plan = make_plan(problem([professor("Ada", 3)], [course("X", "Ada")], [section("X")], [EARLY]))
    plan.professors.update(unavailable=claim, claimed=[claim])
    page = client_for("chair", plan).get(reverse("wishes", args=[plan.pk])).text
    assert ("1 claim to decide" in page, "No timetable is possible" in page) == (True, impossible)


def test_a_result_says_why_its_start_is_not_valid(result_of):
    page = result_of(section("X", "Ada", EARLY), section("Y", "Ada", EARLY))
    assert "The start is not valid:</b> Ada teaches X/1 and Y/1 at the same time." in page


def test_a_class_pinned_to_staff_is_a_hiring_need_and_no_fault(result_of):
    hired = section("Y", "Staff", LATE, label="2", pinned="professor")
    page = result_of(section("X", "Ada", EARLY), section("Y", "Ada", LATE), hired)
    assert [words for words in ("Hiring need", "Exceptions", "Misses a") if words in page] == ["Hiring need"]


def test_a_lab_does_not_vouch_for_the_students_other_courses(result_of):
    page = result_of(section("X", "Ada", EARLY), section("Y", "Ada", LATE, part_of=SectionKey("X", "1")))
    assert "doesn’t say which courses students take together" in page


def test_hours_on_all_seven_days_are_every_day():
    assert hours_in_words(Meetings.parse("MTWRFSU 06:00-10:00")) == "06:00–10:00 every day"
