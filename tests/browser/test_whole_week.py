"""Moving classes on the wall chart."""

import re
from dataclasses import replace

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from scheduler.domain import drafts
from scheduler.domain.problems import build_problem
from scheduler.domain.schedules import placements_of
from scheduler.models import Schedule
from solver import Pin, Room
from tests.builders import at
from tests.drafts import NINE, NOON, TEN, A, B, C, make_draft, small_plan
from tests.web import make_plan, make_schedule, make_user


@pytest.fixture(autouse=True)
def laptop(page, transactional_db):
    expect.set_options(timeout=20_000)
    page.set_viewport_size({"width": 1366, "height": 768})


@pytest.fixture
def draft(sign_in):
    plan = small_plan()
    sign_in(chair := make_user("chair", plan))
    return make_draft(chair, plan)


def stored():
    return placements_of(Schedule.objects.filter(state="draft").latest("pk"))


def said(page):
    return expect(page.locator(".outcome"))


def card(page, name):
    return page.locator(".wall .class", has_text=name)


def slot(page, name):
    return page.get_by_role("group", name=name)


def cell(page, room, column):
    return page.get_by_role("row", name=room).locator("td").nth(column)


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 3


def lift(page, name):
    x, y = middle(card(page, name))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 10, y)
    expect(card(page, name)).to_have_attribute("aria-current", "true")


def drag(page, name, place):
    lift(page, name)
    page.mouse.move(*middle(place), steps=2)
    page.mouse.up()


def serious_faults(page):
    found = Axe().run(page).response["violations"]
    return [(each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")]


def test_dragging_by_slots_with_a_swap_and_undo(page, draft):
    page.goto(f"/schedules/{draft.pk}/adjust/")
    lift(page, "A/1")
    expect(slot(page, "MWF 9:00").locator(".target").first).to_have_text("✕ Ann is teaching")
    expect(slot(page, "MWF 10:00").locator(".target")).to_have_text("−10 a better time")
    page.mouse.move(*middle(slot(page, "MWF 10:00")))
    page.mouse.up()
    said(page).to_contain_text("Moved A/1 to MWF 10:00–10:50 am. Penalty 0, down from 10.")
    expect(card(page, "A/1")).to_be_focused()

    drag(page, "A/1", card(page, "B/1"))
    expect(page.get_by_role("button", name="Move it here")).to_contain_text("Ann teaches A/1 and B/1 at the same time.")
    assert serious_faults(page) == []
    page.get_by_role("button", name="Swap with B/1").click()
    expect(slot(page, "MWF 10:00")).to_contain_text("B/1")
    assert (stored()[A], stored()[B]) == (at("Ann", NINE, "R1"), at("Ann", TEN, "R1"))
    page.get_by_role("button", name="Undo").click()
    expect(slot(page, "MWF 9:00")).to_contain_text("B/1")


def test_dragging_by_rooms_changes_the_room_the_time_or_both(page, draft):
    page.goto(f"/schedules/{draft.pk}/adjust/?view=room")
    for room, column, time in (("R2", 2, NOON), ("R2", 1, TEN), ("R1", 2, NOON)):
        drag(page, "A/1", cell(page, room, column))
        expect(cell(page, room, column).locator(".class")).to_contain_text("A/1")
        assert stored()[A] == at("Ann", time, room)
    drag(page, "B/1", card(page, "C/1"))
    said(page).to_contain_text("Moved B/1 to R2 and C/1 to R1.")
    assert serious_faults(page) == []


@pytest.mark.parametrize(
    ("view", "keys", "placed"),
    [("week", ["ArrowUp"], at("Ann", TEN, "R1")), ("room", ["ArrowLeft", "ArrowDown"], at("Ann", TEN, "R2"))],
)
def test_by_keyboard(page, draft, view, keys, placed):
    page.goto(f"/schedules/{draft.pk}/adjust/?view={view}")
    page.locator(".wall .class[tabindex='0']").focus()
    for _ in range(2 if view == "week" else 1):
        page.keyboard.press("ArrowRight")
    page.keyboard.press("Enter")
    said(page).to_contain_text("A/1: Drag it to a tag, or use the arrow keys and Enter.")
    for key in keys:
        page.keyboard.press(key)
    expect(page.locator(".target:focus")).to_have_accessible_name(re.compile("MWF 10:00–10:50 am.* Saves 10 points"))
    page.keyboard.press("Enter")
    said(page).to_contain_text("Penalty 0, down from 10.")
    assert stored()[A] == placed
    page.keyboard.press("Escape")
    expect(page.locator(".target")).to_have_count(0)
    expect(card(page, "A/1")).to_be_focused()


def test_a_pin_and_a_stale_page_stop_a_drag_and_say_why(page, draft):
    drafts.pin_sections(draft.created_by, draft, {C: [Pin.TIME]})
    page.goto(f"/schedules/{draft.pk}/adjust/")
    drag(page, "C/1", slot(page, "MWF 10:00"))
    said(page).to_contain_text("Not moved. This draft pins its time,")
    lift(page, "A/1")
    drafts.move_sections(draft.created_by, Schedule.objects.get(pk=draft.pk), {B: at("Ann", TEN, "R1")})
    page.mouse.move(*middle(slot(page, "MWF 10:00")))
    page.mouse.up()
    said(page).to_contain_text("Nothing was done")
    assert stored()[A].meetings == at("Ann", NOON).meetings


def test_a_drag_turns_the_page_of_many_rooms(page, sign_in):
    rooms = tuple(Room(f"R{number}", 30) for number in range(1, 71))
    plan = make_plan(replace(build_problem(small_plan()), rooms=rooms), "Physics")
    sign_in(make_user("chair", plan))
    page.goto(f"/schedules/{make_schedule(plan).pk}/adjust/?view=room")
    lift(page, "A/1")
    page.mouse.move(*middle(page.get_by_role("link", name="From R41")))
    page.mouse.move(*middle(cell(page, "R42", 1)))
    page.mouse.up()
    said(page).to_contain_text("Moved A/1 to MWF 10:00–10:50 am, R42.")
    expect(card(page, "A/1")).to_be_focused()


def test_the_department_fits_a_laptop_and_a_drag_scrolls_it(page, sign_in, plan):
    sign_in(chair := make_user("chair", plan))
    draft = make_draft(chair, plan)
    too_wide = "[...document.querySelectorAll('html, .wall, .wall .panel')].some(e => e.scrollWidth > e.clientWidth)"
    for address in ("", "adjust/"):
        page.goto(f"/schedules/{draft.pk}/{address}")
        expect(page.locator(".wall .class")).to_have_count(85)
        assert not page.evaluate(too_wide)
    lift(page, "MATH 021/1")
    assert not page.evaluate(too_wide)
    page.mouse.move(600, 765)
    expect(slot(page, "TR 4:15–5:30 pm").first).to_be_in_viewport(ratio=1)
    page.mouse.move(600, 400)
    page.mouse.move(*middle(slot(page, "TR 2:30–3:45 pm")))
    scrolled = page.evaluate("scrollY")
    page.mouse.up()
    said(page).to_contain_text("Stacked pairs 21, down from 22.")
    expect(page.locator(".figures")).to_contain_text("Stacked pairs21")
    assert page.evaluate("scrollY") == scrolled > 0
    assert serious_faults(page) == []
