import pytest
from playwright.sync_api import expect

from scheduler.domain.schedules import placements_of
from scheduler.models import Schedule
from solver import SectionKey
from tests.builders import at, course, problem, professor, section
from tests.web import make_plan, make_user


class Clerk:
    """Fills in forms by their labels."""

    def __init__(self, page):
        self.page = page

    def open(self, *links):
        for name in links:
            self.page.get_by_role("link", name=name, exact=True).first.click()

    def type(self, label, text):
        self.page.get_by_label(label, exact=True).fill(text)

    def pick(self, label, *choices):
        box = self.page.get_by_role("combobox", name=label, exact=True)
        for choice in choices:
            box.press_sequentially(choice)
            expect(self.page.locator(".ts-dropdown .active:visible")).to_contain_text(choice)
            box.press("Enter")

    def save(self, button="Save"):
        with self.page.expect_navigation():
            self.page.get_by_role("button", name=button, exact=True).click()
        expect(self.page.locator(".notice.success")).to_be_visible()


@pytest.fixture
def clerk(page, sign_in, transactional_db):
    sign_in(make_user("admin"))
    return Clerk(page)


def test_a_term_is_built_from_nothing_with_forms_alone_and_solved(page, clerk):
    clerk.open("Start an empty term")
    clerk.type("Name of the new term", "Fall 2027")
    clerk.pick("Time zone", "Chicago")
    clerk.type("Name of the new department", "Art")
    clerk.save("Start the term")
    expect(page.get_by_text("Not ready")).to_be_visible()

    clerk.open("Times", "Add a time slot")
    for typed, part in (("MWF 10:10-11", "morning"), ("TuTh 1-2:15pm", "afternoon"), ("W 6-8:30pm", "evening")):
        clerk.type("Days and times", typed)
        expect(page.locator("#slot-reading")).to_contain_text(part)
        expect(page.get_by_label("Credits")).to_have_value("3")
        clerk.save("Save and add another")

    clerk.open("Rooms", "Add a room")
    clerk.type("Name", "Studio")
    clerk.type("Seats", "20")
    clerk.pick("Features", "easels")
    clerk.save()

    clerk.open("Professors", "Add a professor")
    for name, target, best in (("Ada", "5.25", "Morning"), ("Bo", "3.75", "Afternoon")):
        clerk.type("Name", name)
        clerk.type("Credit target", target)
        for part in ("Morning", "Afternoon", "Evening"):
            page.get_by_label(part, exact=True).select_option("highest" if part == best else "least")
        clerk.save("Save and add another")

    clerk.open("Courses", "Add a course")
    for name in ("ART 101", "ART 102", "ART 400"):
        clerk.type("Course", name)
        clerk.type("Credits", "3")
        clerk.pick("Who can teach it", *(["Ada"] if name == "ART 101" else ["Ada", "Bo"]))
        clerk.pick("Room features needed", "easels")
        clerk.save("Save and add another")
    clerk.open("Courses", "Keep a group apart")
    clerk.pick("Courses that must not overlap", "101", "102", "400")
    clerk.save("Make them incompatible")

    clerk.open("Sections", "ART 400/001")
    clerk.pick("Professor", "Ada", "Bo")
    shares = page.get_by_role("group", name="Shares of the load")
    shares.get_by_label("Ada").fill("75")
    shares.get_by_label("Bo").fill("25")
    clerk.type("Days and times", "W 6-8:30pm")
    page.get_by_label("Pin the time").check()
    clerk.pick("Cross-listed with", "ART 101")
    page.locator(".item", has_text="ART 101/001").get_by_title("Remove").click()
    clerk.save()
    expect(page.get_by_role("row", name="ART 400/001")).to_contain_text("Ada (75%); Bo (25%)")

    clerk.open("Overview")
    expect(page.get_by_text("Ready to run")).to_be_visible()
    page.get_by_role("button", name="Start run").click()
    page.get_by_role("link", name="View timetable").wait_for(timeout=300_000)  # the first run compiles
    schedule = Schedule.objects.get()
    assert schedule.valid and schedule.plan.term.time_zone == "America/Chicago"
    assert placements_of(schedule) == {
        SectionKey("ART 101", "001"): at("Ada", "MWF 10:10-11:00", "Studio"),
        SectionKey("ART 102", "001"): at("Bo", "TR 13:00-14:15", "Studio"),
        SectionKey("ART 400", "001"): at("Ada Bo", "W 18:00-20:30", "Studio"),
    }


def test_a_large_terms_readiness_arrives_after_its_overview(page, clerk):
    sections = [section("A", label=str(number)) for number in range(700)]
    plan = make_plan(problem([professor("Ada")], [course("A")], sections, ["MWF 09:00-09:50"]))
    assert "Checking…" in page.goto(f"/plans/{plan.pk}/").text()
    expect(page.get_by_text("1 course that nobody can teach")).to_be_visible()
