"""From one export to a reconciled, published campus and its file of changes. The runner has its own process."""

import csv
from dataclasses import replace

from playwright.sync_api import expect

from scheduler.domain import drafts
from scheduler.domain.publishing import check_schedule
from scheduler.domain.schedules import placements_of
from scheduler.models import Plan
from solver import Meetings, SectionKey
from tests.browser.test_accessibility import faults_of
from tests.imports import campus_export
from tests.web import make_user


def draft_with(chair, plan, moves):
    draft = drafts.open_draft(chair, plan.schedules.get())
    rows = {SectionKey(course, "01"): changes for course, changes in moves.items()}
    return drafts.move_sections(chair, draft, {key: replace(placements_of(draft)[key], **rows[key]) for key in rows})


# What the button then says, whether it is marked as disabled, and whether each press was held back.
PRESS_TWICE = """(button) => {
  const held = [];
  addEventListener("submit", (event) => held.push(event.defaultPrevented));
  button.click();
  button.click();
  return [button.textContent, button.ariaDisabled, held];
}"""


def test_two_departments_that_want_one_room_and_one_professor_are_published_together(page, sign_in, transactional_db):
    sign_in(admin := make_user("admin"))
    ((name, data),) = campus_export().items()
    page.goto("/import/campus/")
    page.locator("input[type=file]").set_input_files({"name": name, "mimeType": "text/csv", "buffer": data})
    page.get_by_role("button", name="Preview").click()
    page.get_by_role("button", name="Import", exact=True).click()
    page.get_by_role("link", name="Reconcile").wait_for()

    maths, computing = (Plan.objects.get(department__name=each) for each in ("Mathematics", "Computing"))
    tuesday = {"meetings": Meetings.parse("TR 09:00-10:15")}  # when Ada has MATH 220, in Main Hall
    chairs = {}
    for plan, moves in ((maths, {}), (computing, {"CS 210": tuesday, "CS 101": tuesday})):
        chairs[plan] = chair = make_user("chair", plan, name=f"chair-{plan.pk}")
        draft = draft_with(chair, plan, moves) if moves else drafts.open_draft(chair, plan.schedules.get())
        sign_in(chair)
        page.goto(f"/schedules/{draft.pk}/publishing/")
        page.get_by_role("button", name="Submit for approval").click()
        page.get_by_role("heading", name="Waiting for the registrar").wait_for()

    sign_in(admin)
    page.goto(address := f"/campus/{maths.term_id}/reconcile/")
    page.get_by_role("button", name="Reconcile the campus").dblclick()
    expect(page.get_by_role("heading", name="Campus run 1 proposes 1 change")).to_be_visible(timeout=60_000)
    expect(page.get_by_role("main")).to_contain_text("Chemistry It had submitted nothing.", use_inner_text=True)
    assert list(faults_of(page, address)) == []

    sign_in(chairs[maths])
    page.get_by_role("link", name=str(maths)).click()
    expect(page.locator("#proposal")).to_contain_text("CS 210/01 (Computing), which Ada Byron also teaches")
    expect(page.locator("#proposal")).to_contain_text("CS 101/01 (Computing) in Main Hall")
    assert list(faults_of(page, page.url)) == []

    sign_in(admin)
    page.goto(address)
    button = page.get_by_role("button", name="Publish 2 departments together")
    assert button.evaluate(PRESS_TWICE) == ["Checking and publishing…", "true", [False, True]]
    expect(page.get_by_role("heading", name="Campus run 1 is published")).to_be_visible()
    versions = [plan.published for plan in Plan.objects.filter(published__isnull=False)]
    assert [(each.version, check_schedule(each).exceptions) for each in versions] == [(1, [])] * 2

    page.get_by_role("link", name="Export all departments").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download since the import").click()
    rows = list(csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines()))
    assert [(row["department"], row["course"], row["crn"], row["what_changed"]) for row in rows] == [
        ("Computing", "CS 101", "201", "time"),
        ("Computing", "CS 210", "202", "time"),
        ("Mathematics", "MATH 220", "103", "time"),
    ]
    assert rows[2]["previous_meetings"] == "TR 09:00-10:15" != rows[2]["meetings"]
