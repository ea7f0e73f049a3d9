"""From signing in to a timetable, with the built-in runner in its own process."""

from playwright.sync_api import expect

from benchmarks.generator import generate_term
from tests.web import make_plan, make_user

COLD_START = 120_000  # milliseconds, in which the kernels may have to be compiled


def test_a_real_department_becomes_a_timetable(page, sign_in, plan):
    sign_in(make_user("staff", plan))
    page.get_by_role("link", name="Mathematics").click()
    page.get_by_label("Time limit").fill("60")
    page.get_by_role("button", name="Start run").dblclick()
    expect(page.get_by_role("heading", name="Proven best possible")).to_be_visible(timeout=COLD_START)
    expect(page.get_by_role("img", name="470 at the start, and 200 after")).to_be_visible()
    assert plan.runs.count() == 1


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
