"""An admin sets policy and a deadline, and a chair meets both."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_accessibility import faults_of
from tests.browser.test_rules import pick, save
from tests.imports import import_campus
from tests.web import make_user


@pytest.mark.django_db(transaction=True)
def test_an_admin_sets_policy_and_a_chair_sees_it_but_cannot_change_it(page, sign_in):
    computing = import_campus(admin := make_user("admin"))["Computing"]
    sign_in(admin)
    page.get_by_role("link", name="Open the campus").click()
    page.get_by_role("link", name="Write the policy").click()
    page.get_by_role("link", name="A prime-time cap").click()
    pick(page, "Departments", "Computing")
    save(page, "Must")
    page.get_by_role("link", name="Courses that students take together").click()
    pick(page, "Classes", "CS 340", "CHEM 200")
    expect(page.locator("output")).to_have_text("Students can take CS 340 and CHEM 200 together")
    save(page, "Very important")
    page.get_by_role("link", name="At a glance").click()
    page.get_by_role("link", name="Set the deadlines").click()
    page.get_by_label("Draft").fill("2020-01-06")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("row", name="Computing")).to_contain_text("100% 3 of 3 2 over")
    expect(page.get_by_text("3 departments are late.")).to_be_visible()
    campus = f"/campus/{computing.term_id}/"
    assert [fault for address in (campus, f"{campus}remind/") for fault in faults_of(page, address)] == []

    sign_in(make_user("chair", computing))
    page.goto(f"/plans/{computing.pk}/")
    expect(page.get_by_role("listitem").filter(has_text="Mon, Jan 6")).to_contain_text("days late")
    page.get_by_role("link", name="Rules", exact=True).click()
    policy = page.locator("#policy")
    expect(policy).to_contain_text("At most 50% of all classes start")
    expect(policy).to_contain_text("the classes of Chemistry once they are published")
    expect(policy.locator("a, button")).to_have_count(0)
