import pytest
from playwright.sync_api import expect

from scheduler.domain import drafts
from scheduler.models import Schedule
from tests.builders import at
from tests.drafts import TEN, A, make_draft, small_plan
from tests.web import make_schedule, make_user


@pytest.fixture(autouse=True)
def patience():
    expect.set_options(timeout=20_000)


@pytest.fixture
def small(transactional_db):
    return small_plan()


@pytest.fixture
def chair(small, sign_in):
    sign_in(user := make_user("chair", small))
    return user


def said(page):
    return expect(page.locator(".outcome"))


def drag(page, name, start):
    """Monday's meeting of a class, to the time that starts at ``start`` o'clock, without picking it first."""
    monday = page.get_by_role("group", name="Monday")
    box = monday.locator(".class", has_text=name).bounding_box()
    page.mouse.move(box["x"] + 20, box["y"] + 8)
    page.mouse.down()
    page.mouse.move(box["x"] + 30, box["y"] + 20)
    expect(monday.locator(".class[aria-current]")).to_contain_text(name)
    target = monday.locator(f".target[data-start='{start * 60}']").last.bounding_box()
    page.mouse.move(target["x"] + 10, target["y"] + 10, steps=3)
    expect(page.locator(".ghost")).to_have_count(3)
    page.mouse.up()


def test_drag_pin_solve_again_compare_publish_and_export(page, sign_in, small, chair):
    result = make_schedule(small)
    page.goto(f"/schedules/{result.pk}/adjust/?week=professor:Ann")
    drag(page, "A/1", 9)
    said(page).to_contain_text("Ann teaches A/1 and B/1 at the same time.")
    expect(page.get_by_role("heading", level=1)).to_have_text("Draft 1")
    page.get_by_role("button", name="Pin the time").click()
    expect(page.get_by_role("button", name="Pin the time")).to_have_attribute("aria-pressed", "true")

    page.get_by_text("Solve the rest again").click()
    page.get_by_label("Time limit").fill("2")
    page.get_by_role("button", name="Start run").click()
    said(page).to_contain_text("Every hard rule is now kept.", timeout=120_000)
    expect(page.locator(".parts")).to_contain_text("MWF 9:00–9:50 am")
    expect(page.get_by_role("button", name="Pin the time")).to_have_attribute("aria-pressed", "true")

    draft = Schedule.objects.get(state="draft")
    page.goto(f"/schedules/{draft.pk}/compare/?with={result.pk}")
    changed = page.get_by_role("row").filter(has_text="/1")
    expect(changed).to_contain_text(["A/1", "B/1"])
    expect(changed).to_have_count(2)

    page.get_by_role("link", name="Publish", exact=True).click()
    page.get_by_role("button", name="Submit for approval").click()
    expect(page.get_by_role("heading", name="Waiting for the registrar")).to_be_visible()
    sign_in(make_user("admin"))
    page.get_by_role("link", name="Draft 1").click()
    page.get_by_role("button", name="Approve and publish as version 1").click()
    expect(page.get_by_role("heading", name="Version 1, in force")).to_be_visible()

    page.get_by_role("link", name="Export", exact=True).click()
    with page.expect_download() as download:
        page.locator("main a[href*='csv']").first.click()
    assert "A,1,Ann,MWF 09:00-09:50" in download.value.path().read_text(encoding="utf-8")


def test_wholly_by_keyboard_with_undo_across_a_reload(page, small, chair):
    page.goto(f"/schedules/{make_draft(chair, small).pk}/adjust/?view=calendar")
    page.get_by_label("Find a section").wait_for()
    page.keyboard.press("/")
    page.keyboard.type("a/1")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", name="A/1")).to_be_focused()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    said(page).to_contain_text("Moved A/1 to MWF 10:00–10:50 am. Penalty 0, down from 10.")
    expect(page.locator("#best")).to_be_focused()

    page.locator(".class[aria-current]").first.focus()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".week-tip")).to_contain_text("MWF 12:00–12:50 pm. Costs 10 points.")
    page.keyboard.press("Enter")
    said(page).to_contain_text("Penalty 10, up from 0.")
    expect(page.locator(".class[aria-current]").first).to_be_focused()

    page.reload()
    page.keyboard.press("Control+z")
    said(page).to_contain_text("Undone: Moved A/1 to MWF 12:00–12:50 pm.")
    page.keyboard.press("Control+Shift+z")
    expect(page.locator("#penalty")).to_have_text("Penalty 10")
    page.keyboard.press("Escape")
    expect(page.get_by_label("Find a section")).to_be_focused()


def test_a_stale_tab_is_told_and_a_mistyped_time_is_kept(page, small, chair):
    draft = make_draft(chair, small)
    page.goto(f"/schedules/{draft.pk}/adjust/?section=A/1")
    drafts.move_sections(chair, draft, {A: at("Ann", TEN, "R2")})
    page.locator("#best").click()
    said(page).to_contain_text("Nothing was done")
    expect(page.locator(".parts")).to_contain_text("R2")

    page.get_by_text("Something that isn't listed").click()
    page.get_by_label("Time", exact=True).fill("TR teatime")
    page.get_by_role("button", name="Move it there").click()
    said(page).to_contain_text("Time:")
    expect(page.get_by_label("Time", exact=True)).to_have_value("TR teatime")


def test_changed_records_are_offered_on_a_phone(page, small, chair):
    draft = make_draft(chair, small)
    small.professors.filter(name="Bo").update(morning="unavailable")
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"/schedules/{draft.pk}/adjust/?section=A/1")
    page.get_by_role("button", name="Bring it up to date").click()
    said(page).to_contain_text("when Bo is unavailable")
    expect(page.get_by_text("The term has changed")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
