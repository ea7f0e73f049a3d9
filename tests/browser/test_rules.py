"""Rules are added by form, kept by a run, and read in its result."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from scheduler.domain.problems import read_records
from scheduler.domain.schedules import score_of
from tests.browser.test_main_job import COLD_START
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


def test_rules_are_added_by_form_and_a_run_says_which_it_kept(page, unruled):
    add(page, "Keep classes out of certain hours")
    pick(page, "Classes", "LAB 1")
    page.get_by_label("Tuesday, all day").hover()
    page.mouse.down()
    page.get_by_label("Thursday, all day").hover()
    page.mouse.up()
    expect(page.locator("output")).to_have_text("LAB 1 stays clear of Tuesday to Thursday")
    page.get_by_label("Wednesday, all day").uncheck()
    save(page, "Must")
    add(page, "Keep classes within certain hours")
    pick(page, "Classes", "LAB 1/2")
    page.get_by_label("Other times, to the minute").fill("TR 1-4pm")
    page.get_by_label("Why").fill("The technician's hours")
    save(page, "Very important")
    add(page, "A limit on preparations")
    page.get_by_label("Number of different courses").fill("2")
    save(page, "Preferred")

    page.get_by_role("link", name="Overview").click()
    page.get_by_label("Time limit").fill("3")
    page.get_by_role("button", name="Start run").click()
    outcome = page.locator("#own-rules")
    expect(outcome).to_contain_text("2 of 3 kept", timeout=COLD_START)
    missed = outcome.get_by_role("listitem").filter(has_text="The technician's hours")
    expect(missed).to_contain_text("25 points")
    expect(missed.get_by_role("link", name="LAB 1/2", exact=True)).to_be_visible()
    schedule = unruled.runs.get().schedule
    assert (schedule.valid, score_of(schedule).rule_counts) == (True, (0, 1, 0))
    missed.get_by_role("link", name="Edit the rule").click()
    expect(page.get_by_role("radio", name="Very important")).to_be_checked()


def test_an_order_is_kept_as_it_was_typed_and_a_rule_is_switched_by_keyboard(page, unruled):
    add(page, "Put classes in order")
    pick(page, "Classes", "LAB 1", "CS 2/1", "CS 1*")
    expect(page.locator("output")).to_contain_text("LAB 1, then CS 2/1, then the courses that begin “CS 1”")
    save(page, "Preferred")
    assert read_records(unruled).rules[0].classes == ("LAB 1", "CS 2/1", "CS 1*")
    page.get_by_role("switch").press("Space")
    expect(page.get_by_role("switch", checked=False)).to_be_focused()
    assert read_records(unruled).rules == ()
