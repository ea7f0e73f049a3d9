"""A run's result, read as a chair reads it."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.alternatives import torn_term
from tests.web import make_plan, make_schedule, make_user

COLD_START = 120_000  # milliseconds, in which the kernels may have to be compiled


def row(page, title):
    return page.get_by_role("row").filter(has=page.get_by_role("rowheader", name=title)).first.get_by_role("cell")


def test_from_a_scorecard_to_submitting_the_best_for_professors(page, sign_in, transactional_db):
    make_schedule(make_plan(torn_term(), term="Fall 2026"), state="published")
    plan = make_plan(torn_term())
    sign_in(make_user("chair", plan))
    page.goto(f"/plans/{plan.pk}/")
    page.get_by_role("button", name="Start run").click()
    expect(row(page, "First wishes met")).to_have_text(["0 of 4", "2 of 4 better"], timeout=COLD_START)
    expect(page.get_by_text("Penalty", exact=True)).to_be_hidden()
    page.get_by_text("The solver’s figures").press("Enter")
    expect(page.get_by_text("80 at the start")).to_be_visible()
    page.get_by_role("link", name="Last term").click()
    expect(page.get_by_role("columnheader", name="Fall 2026")).to_be_visible()

    page.get_by_role("button", name="Offer other timetables").click()
    met = ["0 of 4", "2 of 4 better", "0 of 4 same", "4 of 4 better", "0 of 4 same"]
    expect(row(page, "First wishes met")).to_have_text(met, timeout=COLD_START)
    expect(page.locator("#timetable")).to_contain_text("ProfA1")
    assert [each["id"] for each in Axe().run(page).response["violations"] if each["impact"] != "minor"] == []

    page.emulate_media(media="print")
    expect(page.get_by_role("heading", name="Mathematics, Spring 2027: Run 2")).to_be_visible()
    expect(page.get_by_role("columnheader", name="Best for students")).to_be_visible()
    expect(page.get_by_role("button")).to_have_count(0)
    page.emulate_media(media="screen")

    row(page, "First wishes met").nth(1).get_by_role("link").click()
    expect(page.get_by_text("First missed", exact=True)).to_have_count(2)
    page.go_back()
    page.get_by_role("link", name="Submit… best for professors").click()
    page.get_by_role("button", name="Open as a draft").click()
    page.get_by_role("button", name="Submit for approval").click()
    expect(page.get_by_role("button", name="Take back to draft")).to_be_visible()
    assert plan.schedules.get(state="submitted").penalty == 30
