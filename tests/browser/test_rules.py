"""Rules are added by form, kept by a run, and read in its result."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from scheduler.domain.problems import read_records
from tests.rules import term_with_rules
from tests.web import make_plan, make_user


@pytest.fixture
def unruled(page, sign_in, transactional_db):
    """Its Rules page is open."""
    plan = make_plan(replace(term_with_rules(), rules=()))
    sign_in(make_user("staff", plan))
    page.goto(f"/plans/{plan.pk}/rules/")
    return plan


def pick(page, label, *names):
    page.get_by_role("combobox", name=label, exact=True).focus()
    for name in names:
        page.keyboard.type(name)
        page.keyboard.press("Enter")


def add(page, wanted):
    page.get_by_role("link", name="Add a rule").click()
    page.get_by_role("link", name=wanted).click()


def save(page, importance):
    page.get_by_role("radio", name=importance).check()
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_role("status").first).to_contain_text("Added")


def test_an_order_is_kept_as_it_was_typed_and_a_rule_is_switched_by_keyboard(page, unruled):
    add(page, "Put classes in order")
    pick(page, "Classes", "LAB 1", "CS 2/1", "CS 1*")
    expect(page.locator("output")).to_contain_text("LAB 1, then CS 2/1, then the courses that begin “CS 1”")
    save(page, "Preferred")
    assert read_records(unruled).rules[0].classes == ("LAB 1", "CS 2/1", "CS 1*")
    page.get_by_role("switch").press("Space")
    expect(page.get_by_role("switch", checked=False)).to_be_focused()
    assert read_records(unruled).rules == ()
