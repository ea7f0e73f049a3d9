import re
from html import unescape

from django.urls import reverse

from scheduler.domain.runs import solve_next
from scheduler.models import Schedule
from tests.builders import course, problem, professor, section
from tests.pages import form_values
from tests.web import make_plan, make_schedule


def follow(client, page, words):
    return client.get(unescape(re.search(rf'href="([^"#]+)[^"]*">{words}<', page.text)[1]))


def test_a_run_starts_from_the_version_in_force(plan, client_for):
    staff, overview = client_for("staff", plan), reverse("plan", args=[plan.pk])
    assert form_values(staff.get(overview))["start"] == ["given"]
    published = make_schedule(plan, state=Schedule.State.PUBLISHED)
    assert form_values(staff.get(overview))["start"] == [str(published.pk)]


def test_a_term_short_of_people_is_mended_and_run_again_with_the_same_options(db, client_for):
    plan = make_plan(problem([professor("Ada")], [course("X", "Ada")], [section("X")], ["MWF 09:00-09:50"]))
    plan.professors.update(credit_target=1)
    staff, start = client_for("staff", plan), make_schedule(plan)
    options = {"start": [str(start.pk)], "keep": ["needed"], "time_limit": ["45"]}
    address = staff.post(reverse("run_new", args=[plan.pk]), options).url
    solve_next()
    page = staff.get(address)
    assert f"{address}mend/" in page.text
    plan.tolerance = 4
    plan.save()
    assert form_values(follow(staff, page, "New run")).items() >= (options | {"tolerance": ["4"]}).items()


def test_an_empty_term_offers_to_be_filled_from_the_last_one(plan, client_for):
    staff, empty = client_for("staff", plan), make_plan(term="Fall 2027")
    overview = staff.get(reverse("plan", args=[empty.pk]))
    assert reverse("roll_forward", args=[empty.pk]) not in overview.text
    page = follow(staff, overview, "Roll forward from Spring 2027")
    staff.post(reverse("roll_forward", args=[plan.pk]), form_values(page))
    assert empty.sections.count() == plan.sections.count()


def test_the_sections_of_a_published_term_lead_to_a_timetable_that_prints_as_published(plan, client_for):
    staff, sections = client_for("staff", plan), reverse("sections", args=[plan.pk])
    assert "the published timetable" not in staff.get(sections).text
    make_schedule(plan, state=Schedule.State.PUBLISHED)
    timetable = follow(staff, staff.get(sections), "the published timetable")
    assert "published as version 1" in follow(staff, timetable, "Print").text
