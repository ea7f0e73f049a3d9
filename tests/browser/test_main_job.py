"""From signing in to a timetable, with the built-in runner in its own process."""

from playwright.sync_api import expect

from benchmarks.generator import generate_term
from scheduler.domain.problems import build_problem
from solver import score
from termfiles import parse_schedule
from tests.web import make_plan, make_user

COLD_START = 120_000  # milliseconds, in which the kernels may have to be compiled


def test_a_real_department_becomes_a_timetable(page, sign_in, plan):
    sign_in(make_user("staff", plan))
    page.get_by_role("link", name="Mathematics").click()
    page.get_by_label("Time limit").fill("60")
    page.get_by_role("button", name="Start run").dblclick()
    expect(page.get_by_role("heading", name="Proven best possible")).to_be_visible(timeout=COLD_START)
    page.get_by_text("The solver’s figures").click()
    expect(page.get_by_role("img", name="470 at the start, and 200 after")).to_be_visible()
    assert plan.runs.count() == 1

    with page.expect_download() as download:
        page.get_by_role("link", name="Download CSV").click()
    problem = build_problem(plan)
    scored = score(problem, parse_schedule(download.value.path().read_bytes(), "schedule.csv", problem))
    assert (scored.valid, scored.penalty) == (True, 200)

    page.get_by_role("link", name="View timetable").click()
    expect(page.get_by_role("heading", name="Whole department")).to_contain_text("85 classes")
    expect(page.get_by_role("main").get_by_text("CMPSC 462").filter(visible=True).first).to_be_visible()
    page.get_by_role("link", name="Summary").click()
    expect(page.get_by_role("heading", name="Where the penalty comes from")).to_be_visible()


def test_a_run_is_watched_and_stopped(page, sign_in, transactional_db):
    plan = make_plan(generate_term(100, "overload"))
    sign_in(make_user("staff", plan))
    page.goto(f"/plans/{plan.pk}/")
    page.get_by_label("Change what helps").check()
    page.get_by_label("Time limit").fill("300")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Best valid schedule")).to_be_visible(timeout=COLD_START)
    expect(page.get_by_role("status")).to_have_text("Searching for a better schedule.")
    page.get_by_role("button", name="Stop and keep the best").click()
    expect(page.get_by_text("The best schedule found until then was kept.")).to_be_visible(timeout=30_000)
    assert plan.runs.get().schedule.valid
