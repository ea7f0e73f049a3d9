import pytest
from playwright.sync_api import expect

from tests.browser.test_accessibility import faults_of
from tests.campuses import published_campus, rivals
from tests.web import make_schedule, make_user


@pytest.fixture
def admin(transactional_db):
    expect.set_options(timeout=20_000)
    return make_user("admin")


def test_search_find_a_room_and_open_it_to_the_public(page, sign_in, admin):
    sign_in(make_user("viewer", published_campus(admin)["Chemistry"]))
    page.get_by_role("link", name="Campus timetable").click()
    timetable = page.url
    page.get_by_role("combobox", name="Professor").select_option("Ada Byron")
    page.get_by_label("Day").select_option("Monday")
    page.get_by_role("button", name="Search").click()
    expect(page.get_by_role("heading", name="The week of Ada Byron")).to_be_visible()
    expect(page.get_by_role("rowheader")).to_have_text(["CS 210/01 Logic", "MATH 140/01 Calculus"])
    assert list(faults_of(page, page.url)) == []

    page.get_by_role("link", name="Find a free room").click()
    page.get_by_label("Mon").check()
    page.get_by_label("From").fill("09:30")
    page.get_by_label("Until").fill("10:30")
    page.get_by_label("Seats").fill("25")
    page.keyboard.press("Enter")
    expect(page.get_by_role("rowheader")).to_have_text(["Birch 7"])
    assert list(faults_of(page, page.url)) == []

    sign_in(admin)
    page.goto(timetable)
    page.get_by_role("button", name="Switch it on").click()
    public = page.get_by_role("link", name="/timetable/").inner_text()
    page.context.clear_cookies()
    assert list(faults_of(page, public)) == []
    page.get_by_label("Course, title or CRN").fill("204")
    page.keyboard.press("Enter")
    expect(page.get_by_role("rowheader")).to_have_text(["CS 340/01 Databases"])
    with page.expect_download() as download:
        page.get_by_role("link", name="Download as a calendar").click()
    assert download.value.path().read_text().count("BEGIN:VEVENT") == 1


def test_a_chair_cancels_reinstates_and_adds_from_a_published_version(page, sign_in, admin):
    maths, physics = rivals()
    make_schedule(physics, state="published")
    version = make_schedule(maths, state="published")
    sign_in(make_user("chair", maths))
    assert list(faults_of(page, f"/campus/{maths.term_id}/clashes/")) == []
    page.goto(f"/schedules/{version.pk}/adjust/?section=MATH 1/1")
    page.get_by_text("Cancel this section").click()
    page.get_by_role("button", name="Cancel MATH 1/1").click()
    expect(page.locator(".outcome")).to_contain_text("Cancelled MATH 1/1.")
    page.get_by_text("Add a section").click()
    page.get_by_role("button", name="Reinstate it").click()
    expect(page.locator(".parts")).to_contain_text("MWF 9:00–9:50 am")
    page.get_by_text("Add a section").click()
    page.get_by_role("button", name="Add and place it").click()
    expect(page.locator(".outcome")).to_contain_text("Added MATH 1/2: Ann, MWF")
    page.get_by_role("link", name="Compare").click()
    expect(page.locator(".differences").get_by_role("rowheader")).to_have_text(["MATH 1/2 Added"])
