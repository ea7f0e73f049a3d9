from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from solver import Meetings
from tests.builders import course, problem, professor
from tests.web import make_plan, make_user


def centre(cell):
    box = cell.bounding_box()
    return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}


def swipe(phone, *cells):
    touch = phone.context.new_cdp_session(phone)
    for number, point in enumerate(list(map(centre, cells))):
        touch.send(
            "Input.dispatchTouchEvent", {"type": "touchMove" if number else "touchStart", "touchPoints": [point]}
        )
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_a_professor_answers_on_a_phone(page, browser, sign_in, transactional_db):
    ada = professor("Ada", unavailable=Meetings.parse("T 15:10-16:25"))
    plan = make_plan(problem([ada], [course("ART 1", "Ada")], []))
    sign_in(make_user("staff", plan))
    page.goto(f"/plans/{plan.pk}/preference-links/")
    page.get_by_role("button", name="Open links for everyone").click()
    address = page.get_by_role("button", name="Copy link").get_attribute("data-copy")

    with browser.new_context(viewport={"width": 390, "height": 800}, has_touch=True, is_mobile=True) as context:
        phone = context.new_page()
        phone.goto(address)
        cell = lambda name: phone.get_by_label(name, exact=True)  # noqa: E731
        phone.get_by_role("group", name="Morning").get_by_label("Best").tap()
        phone.get_by_role("group", name="ART 1").get_by_label("Would like").tap()
        cell("Friday, all day").tap()
        cell("Monday, 9 am").tap()
        swipe(phone, cell("Monday, 10 am"), cell("Tuesday, 10 am"), cell("Wednesday, 10 am"))
        cell("Saturday, 8 am").focus()
        for key in ("ArrowRight", "ArrowDown", "Space", "Tab"):
            phone.keyboard.press(key)
        expect(cell("Other times, to the minute")).to_be_focused()
        assert phone.evaluate("document.documentElement.scrollWidth") <= 390
        assert Axe().run(phone).violations_count == 0
        phone.get_by_role("button", name="Save my preferences").tap()
        expect(phone.get_by_text("Your preferences are saved")).to_be_visible()

        saved = plan.professors.get()
        assert (saved.morning, saved.prefers.get().name) == ("highest", "ART 1")
        assert saved.unavailable == "M 09:00-11:00; TW 10:00-11:00; T 15:10-16:25; F 00:00-24:00; U 09:00-10:00"
        page.reload()
        expect(page.get_by_text("1 of 1 has answered")).to_be_visible()
        page.get_by_role("button", name="Revoke").click()
        expect(page.get_by_text("no longer works")).to_be_visible()
        phone.reload()
        expect(phone.get_by_role("heading", name="This link is closed")).to_be_visible()


def test_a_mouse_drags_over_a_block_of_hours(page, sign_in, transactional_db):
    plan = make_plan(problem([professor("Ada")], [], []))
    sign_in(make_user("staff", plan))
    page.goto(f"/professors/{plan.professors.get().pk}/")
    page.get_by_label("Other times").scroll_into_view_if_needed()
    page.get_by_label("Tuesday, 1 pm").drag_to(page.get_by_label("Wednesday, 3 pm"))
    page.get_by_label("Wednesday, 1 pm").click()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Saved Ada")).to_be_visible()
    assert plan.professors.get().unavailable == "T 13:00-16:00; W 14:00-16:00"
