"""From a professor's leaving to a timetable."""

from playwright.sync_api import expect

from scheduler.domain.schedules import placements_of
from solver import SectionKey
from tests.browser.test_accessibility import faults_of
from tests.browser.test_main_job import COLD_START
from tests.mends import department, dismiss
from tests.web import make_plan, make_user


def test_a_term_is_mended_after_a_professor_leaves(page, sign_in, transactional_db):
    chair = make_user("chair", plan := make_plan(department().with_settings(allow_staff=False)))
    dismiss(chair, plan, "Ada")
    sign_in(chair)
    assert list(faults_of(page, f"/plans/{plan.pk}/")) == []
    page.get_by_role("button", name="Find mends").click()
    mends = page.get_by_role("region", name="Ways to mend it")
    expect(mends).to_contain_text("Leave MATH 201/1 and MATH 301/1 to Staff", timeout=COLD_START)
    impossible = page.url
    assert list(faults_of(page, impossible)) == []

    mends.get_by_role("button", name="Do this").first.dblclick()
    expect(page.get_by_role("link", name="View timetable")).to_be_visible(timeout=COLD_START)
    mended, _ = plan.runs.all()
    assert placements_of(mended.schedule)[SectionKey("MATH 201", "1")].professors == ("Cy",)

    page.goto(impossible)
    expect(mends).to_contain_text("The term has changed since Run 1")
    expect(mends.get_by_role("button")).to_have_count(0)
