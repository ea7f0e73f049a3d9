from html import unescape

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from scheduler.domain.runs import solve_next, start_run
from scheduler.domain.runs.queue import claim_next
from scheduler.domain.runs.workers import check_in
from scheduler.models import Run, Schedule, Search
from tests.builders import course, problem, professor, section
from tests.pages import form_values
from tests.web import make_plan, make_schedule


def submit(client, plan, **changes):
    values = form_values(client.get(reverse("plan", args=[plan.pk]))) | changes
    return client.post(reverse("run_new", args=[plan.pk]), values)


def ended_page(client, plan, **changes):
    address = submit(client, plan, **changes).url
    solve_next()
    return unescape(client.get(address).text)


def test_a_run_goes_from_queued_to_its_verdict(plan, client_for):
    staff = client_for("staff", plan)
    address = submit(staff, plan, time_limit=60).url
    assert submit(staff, plan, time_limit=60).url == address
    assert "Waiting for a free worker" in staff.get(address).text
    assert staff.get(f"{address}progress/").json()["ended"] is False
    solve_next()
    assert staff.get(f"{address}progress/").json()["ended"] is True
    page = staff.get(address).text
    for words in ("Proven best possible", "200<small>470 at the start", "No schedule can beat 200", "Start 470"):
        assert words in page


def test_a_run_says_when_it_is_compiling(plan, client_for):
    staff = client_for("staff", plan)
    address = submit(staff, plan).url
    Search.objects.filter(pk=claim_next().pk).update(stage="compiling")
    assert "Preparing the solver" in staff.get(address).text
    assert "Stopping" in staff.post(f"{address}stop/", follow=True).text


def test_the_hiring_need_and_exceptions_are_listed(full_plan, client_for):
    page = ended_page(client_for("staff", full_plan), full_plan, time_limit=1, keep="needed")
    assert "Hiring need" in page
    assert "CHEM 112L/001 and CHEM 112L/002 at the same time" in page


def test_an_impossible_term_links_its_reason_and_shows_the_best_attempt(db, client_for):
    courses = [course("X", "Ada", incompatible=("Y",)), course("Y", "Bo")]
    plan = make_plan(problem([professor("Ada"), professor("Bo")], courses, map(section, "XY"), ["MWF 09:00-09:50"]))
    page = ended_page(client_for("staff", plan), plan, time_limit=60)
    why, attempt = page.split("What the best attempt breaks")
    assert "Proven impossible" in why
    assert reverse("course_edit", args=[plan.courses.get(name="X").pk]) in why
    assert "X/1 and Y/1 overlap" in attempt
    assert "View timetable" not in page


def test_an_empty_term_keeps_its_button_and_says_what_is_missing(db, client_for):
    plan = make_plan()
    page = submit(client_for("staff", plan), plan).text
    for words in ("no sections to schedule", "Start run", reverse("section_table", args=[plan.pk])):
        assert words in page


def test_a_fault_links_to_its_record(plan, client_for):
    pinned = plan.sections.first()
    plan.sections.filter(pk=pinned.pk).update(pin_room=True)
    refusal = submit(client_for("staff", plan), plan).text.split("start yet")[1].split("</div>")[0]
    assert reverse("section_edit", args=[pinned.pk]) in refusal


@pytest.mark.parametrize(
    "changes", [{"time_limit": "1e9"}, {"tolerance": "NaN"}, {"tolerance": "1e-99"}, {"workers": "99"}, {"start": "²"}]
)
def test_a_bad_option_is_marked_and_the_rest_is_kept(plan, client_for, changes):
    page = submit(client_for("staff", plan), plan, seed=7, **changes)
    assert (page.context["form"].errors.keys(), form_values(page)["seed"]) == (changes.keys(), ["7"])


def test_the_starts_are_this_departments_own(plan, full_plan, client_for):
    past = make_schedule(make_plan(term="Fall 2026", starts_on="2026-08-24"), {}, Schedule.State.PUBLISHED)
    draft, foreign = make_schedule(plan, state=Schedule.State.DRAFT), make_schedule(full_plan)
    staff = client_for("staff", plan)
    for start in (past, draft, foreign):
        submit(staff, plan, start=start.pk)
    assert [run.start_name for run in Run.objects.all()] == ["A schedule", "Fall 2026: A schedule"]
    plan.sections.update(meetings="")
    assert form_values(staff.get(reverse("plan", args=[plan.pk])))["start"] == [str(past.pk)]


def test_only_the_departments_staff_see_or_stop_a_run(plan, full_plan, client_for):
    run = start_run(client_for("staff", plan).user, plan)
    for client, status in ((client_for("viewer", plan), 403), (client_for("chair", full_plan), 404)):
        assert client.get(reverse("run", args=[run.pk])).status_code == status
        assert client.post(reverse("run_stop", args=[run.pk])).status_code == status
        assert client.post(reverse("run_new", args=[plan.pk])).status_code == status
    assert client_for("chair", plan).get(reverse("run_stop", args=[run.pk])).status_code == 405
    assert Run.objects.get().state == "queued"


@pytest.mark.parametrize("route", ["plan", "runs"])
def test_more_runs_take_no_more_queries(plan, client_for, route):
    staff, counts = client_for("staff", plan), []
    for seed in range(3):
        ended_page(staff, plan, seed=seed)
        with CaptureQueriesContext(connection) as queries:
            assert f"Run {seed + 1}" in staff.get(reverse(route, args=[plan.pk])).text
        counts.append(len(queries))
    assert len(set(counts)) == 1


def test_the_web_is_ready_without_a_worker(db, client):
    assert client.get("/healthz").json() == {"status": "degraded", "database": "ok", "workers": "down"}
    assert (client.get("/healthz").status_code, client.get("/healthz/all").status_code) == (200, 503)
    check_in("one")
    assert client.get("/healthz/all").status_code == 200


@pytest.mark.parametrize("from_earlier_schedule", [False, True])
def test_a_section_that_was_added_is_among_the_changes(client_for, db, from_earlier_schedule):
    times = ["MWF 09:00-09:50", "MWF 10:00-10:50"]
    plan = make_plan(problem([professor("Ann", 6)], [course("A", "Ann")], [section("A", "Ann", times[0])], times))
    staff, start = client_for("staff", plan), {"start": make_schedule(plan)} if from_earlier_schedule else {}
    plan.sections.create(course=plan.courses.get(), label="2")
    run = start_run(staff.user, plan, keep="needed", **start)
    solve_next()
    page = staff.get(reverse("run", args=[run.pk])).text
    assert "0 in professor or time, 1 newly placed" in page
    assert 'A/2 <span class="badge good">Newly placed' in page
