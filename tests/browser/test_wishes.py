from dataclasses import replace

from axe_playwright_python.sync_playwright import Axe
from django.utils import timezone
from playwright.sync_api import expect

import solver
from scheduler.domain.problems import build_problem
from scheduler.models import Schedule
from tests.builders import course, problem, professor, section
from tests.web import make_plan, make_schedule, make_user

SLOTS = ["MWF 08:00-08:50", "MWF 14:00-14:50", "TR 09:00-10:15", "TR 13:00-14:15"]


def assert_usable(page):
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert [each["id"] for each in Axe().run(page).response["violations"]] == []


def test_a_professor_goes_from_the_link_on_a_phone_to_their_published_week(page, browser, sign_in, transactional_db):
    first = section("ART 1", "Ada", SLOTS[0])
    term = problem([professor("Ada", 6)], [course("ART 1", "Ada")], [first, replace(first, label="2")], SLOTS)
    plan = make_plan(term)
    sign_in(make_user("chair", plan))
    page.goto(f"/plans/{plan.pk}/preference-links/")
    page.get_by_role("button", name="Open links for everyone").click()
    address = page.get_by_role("button", name="Copy link").get_attribute("data-copy")

    with browser.new_context(viewport={"width": 390, "height": 800}, has_touch=True, is_mobile=True) as context:
        phone = context.new_page()
        phone.goto(address)
        button = lambda name: phone.get_by_role("button", name=name, exact=True)  # noqa: E731
        for wish in ("No early classes", "Time for lunch", "Teach on fewer days"):
            button(wish).tap()
        phone.get_by_label("At most").select_option("2 days a week")
        button("Remove: Time for lunch").tap()
        expect(button("Time for lunch")).to_be_focused()
        button("Move up: Teach on fewer days").focus()
        phone.keyboard.press("Enter")
        expect(phone.get_by_text("Teach on fewer days is wish 1 of 2.")).to_be_attached()
        expect(button("Move down: Teach on fewer days")).to_be_focused()
        phone.get_by_label("Friday, all day").tap()
        phone.get_by_label("Anything else").fill("I coach on Fridays.")
        assert_usable(phone)
        button("Save my preferences").tap()
        expect(phone.get_by_text("yet to confirm that you can't teach on Friday")).to_be_visible()
        titles = phone.get_by_role("list", name="Your wishes").get_by_role("heading")
        expect(titles).to_have_text(["Teach on fewer days", "No early classes"])

        page.get_by_role("link", name="Wishes").first.click()
        expect(page.get_by_text("I coach on Fridays.")).to_be_visible()
        assert_usable(page)
        page.get_by_role("button", name="Make it a wish").click()
        page.get_by_label("Double the weight of Ada").check()
        page.get_by_role("button", name="Save the weights").click()
        expect(page.get_by_text("10 points, doubled")).to_be_visible()

        result = solver.solve(build_problem(plan), solver.Options(time_limit=5))
        make_schedule(plan, result.schedule, Schedule.State.PUBLISHED)
        plan.preference_links.update(expires_at=timezone.now())
        phone.goto(address)
        expect(phone.get_by_role("region", name="Your classes").get_by_text("1:00–2:15 pm")).to_have_count(2)
        expect(phone.get_by_role("listitem")).to_contain_text(
            ["no classes on Friday Met", "at most 2 days a week Met", "not before 10 am Because of ART 1/"]
        )
        expect(phone.get_by_text("Not met")).to_have_count(1)
        assert_usable(phone)
