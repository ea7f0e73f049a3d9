import re
from dataclasses import replace

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from solver import Meetings, Rule
from tests.calendars import summaries
from tests.schedules import small_plan, small_problem
from tests.web import make_plan, make_schedule, make_user


def count_pages(pdf):
    return len(re.findall(rb"/Type\s*/Page\b", pdf))


def test_from_a_professors_week_to_their_calendar(page, sign_in, transactional_db):
    plan = small_plan()
    make_schedule(plan, state="published")
    sign_in(make_user("staff", plan))
    page.goto(f"/plans/{plan.pk}/schedules/")
    page.get_by_role("link", name="Published timetable").click()
    page.wait_for_url("**/schedules/*/")  # loaded, so the plain list has become a searchable one
    page.get_by_role("combobox", name="Whose week").press_sequentially("Ann")
    expect(page.locator(".ts-dropdown .option.active")).to_have_text("Ann")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="Ann 2 classes")).to_be_visible()
    morning, evening = (each.bounding_box() for each in page.get_by_label("Monday").locator("foreignObject").all())
    assert round((evening["y"] - morning["y"]) / morning["height"], 1) == 7.2  # nine hours, to a class of 75 minutes

    page.get_by_role("link", name="Load, preferences and calendar").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download as a calendar file").click()
    assert summaries(download.value.path().read_bytes()) == {"MATH 1/01", "MATH 2/01"}
    page.get_by_role("button", name="Make a private feed").click()
    address = page.locator("#calendar code").inner_text()
    assert summaries(page.request.get(address).body()) == {"MATH 1/01", "MATH 2/01"}
    page.get_by_role("button", name="Revoke").click()
    expect(page.get_by_role("status")).to_contain_text("no longer works")
    assert page.request.get(address).status == 404


def test_each_printed_sheet_fits_one_page(page, sign_in, transactional_db, plan, full_plan):
    sign_in(make_user("admin"))
    thesis, sciences = make_schedule(plan), make_schedule(full_plan)
    for schedule, query in ((thesis, ""), (sciences, ""), (sciences, "each=professor"), (sciences, "each=room")):
        page.goto(f"/schedules/{schedule.pk}/print/?{query}")
        for paper in ("Letter", "A4"):
            assert count_pages(page.pdf(format=paper, landscape=True)) == page.locator(".sheet").count()


def test_from_a_rule_that_is_not_kept_to_the_move_that_keeps_it(page, sign_in, transactional_db):
    late = Rule("avoid_times", ("Ann",), when=Meetings.parse("MW 17:00-22:00"), weight=30, note="Evening train")
    plan = make_plan(replace(small_problem(), rules=(late, Rule("max_days", ("Bob",), number=2))))
    schedule = make_schedule(plan)
    sign_in(make_user("chair", plan))
    page.goto(f"/schedules/{schedule.pk}/summary/")
    card = page.locator("#own-rules")
    expect(card.get_by_text("Bob teaches on at most 2 days")).to_be_hidden()
    card.get_by_text("1 kept", exact=True).press("Enter")
    expect(card.get_by_text("Bob teaches on at most 2 days")).to_be_visible()
    assert Axe().run(page, context="#own-rules").violations_count == 0
    card.get_by_role("link", name="MATH 2/01").press("Enter")
    page.locator(".why p", has_text="Evening train").get_by_role("button", name="Make this move").press("Enter")
    expect(page.get_by_role("heading", name="Draft 1")).to_be_visible()
    page.get_by_role("link", name="Summary").press("Enter")
    expect(card).to_contain_text("All 2 are kept.")
