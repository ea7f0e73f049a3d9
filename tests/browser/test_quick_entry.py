"""Typing and pasting in the grid, and starting from standard slots."""

import csv
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import solver
import termfiles
from scheduler.domain.problems import build_problem
from tests.web import DEMO, make_plan, make_user


@pytest.fixture
def empty(page, sign_in, transactional_db):
    plan = make_plan()
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    sign_in(make_user("staff", plan))
    return plan


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+v")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def serious_faults(page):
    return [each["id"] for each in Axe().run(page).response["violations"] if each["impact"] in ("serious", "critical")]


def test_85_sections_are_pasted_in_a_few_actions(page, empty):
    with (DEMO / "math-cs-department/sections.csv").open() as file:
        rows = [[who, course, when, label] for course, label, who, when in list(csv.reader(file))[1:]]
    copied = "".join("\t".join(row) + "\r\n" for row in [["Instructor", "Course", "Days & Times", "Sec"], *rows])
    actions = []
    page.expose_function("acted", actions.append)
    page.add_init_script("for (const kind of ['mousedown', 'keydown']) addEventListener(kind, () => acted(kind), true)")
    page.reload()

    page.get_by_role("link", name="Mathematics").click()
    page.get_by_role("link", name="Paste your sections").click()
    expect(page.get_by_label("Course, row 1")).to_be_focused()
    paste(page, copied)
    expect(page.get_by_text("85 rows not saved yet")).to_be_visible()
    button(page, "Save").click()
    expect(page.get_by_role("dialog")).to_contain_text("Add 37 professors")
    assert serious_faults(page) == [] and not empty.sections.exists()
    button(page, "Save all of it").dblclick()
    expect(page.get_by_text("Added 85 sections.")).to_be_visible()

    assert 6 <= len(actions) < 20
    problem = build_problem(empty)
    assert problem.given == termfiles.read_term(DEMO / "math-cs-department").given
    assert solver.score(problem, problem.given).valid
    paste(page, copied)
    expect(page.get_by_text("85 went to the rows that already had their names")).to_be_visible()
    expect(page.get_by_text("not saved yet")).to_be_hidden()


def test_rows_are_typed_moved_through_and_mended_by_keyboard(page, empty):
    empty.professors.create(name="J. Smith", credit_target=6)
    page.goto(f"/plans/{empty.pk}/sections/table/")
    for cell in ("ART 1", "A", "j.", "lunch\nART 1", ""):
        page.keyboard.type(cell)
        page.keyboard.press("Tab")
    page.keyboard.type("Smith, J\n")
    expect(page.get_by_label("Course, row 3")).to_be_focused()
    paste(page, 'ART 2\t\t\t"M 9-9:50\r\nW 2-3:40pm"\r\nART\xa03\r\n')
    expect(page.get_by_text("4 rows not saved yet")).to_be_visible()
    for key in ("ArrowDown", "Shift+ArrowRight", "Delete"):
        page.keyboard.press(key)
    expect(page.get_by_text("3 rows not saved yet")).to_be_visible()
    page.keyboard.press("ControlOrMeta+z")

    with page.expect_event("dialog") as asked:
        page.close(run_before_unload=True)
    assert asked.value.type == "beforeunload"
    asked.value.dismiss()

    page.keyboard.press("ControlOrMeta+s")
    wrong = page.get_by_label("Days and times, row 1")
    expect(wrong).to_be_focused()
    expect(wrong).to_have_accessible_description(re.compile("Write it like MWF"))
    assert serious_faults(page) == []
    page.keyboard.type("TR 9-10:15\n")
    for key in ("Escape", "Enter", "Enter"):  # to the row's mend, take it, and save
        page.keyboard.press(key)
    expect(button(page, "Save all of it")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.get_by_text("Added 4 sections.")).to_be_visible()
    assert [(str(each), each.meetings, *map(str, each.professors.all())) for each in empty.sections.all()] == [
        ("ART 1/A", "TR 09:00-10:15", "J. Smith"),
        ("ART 1/B", "", "J. Smith"),
        ("ART 2/A", "M 09:00-09:50; W 14:00-15:40"),
        ("ART 3/A", ""),
    ]


def test_a_standard_grid_is_previewed_as_it_is_adjusted(page, empty):
    page.goto(f"/plans/{empty.pk}/slots/")
    page.get_by_role("link", name="Start from a standard grid").click()
    grid = page.get_by_role("group", name="MWF, 50 minutes")
    grid.get_by_label("Gap").fill("15")
    expect(grid).to_contain_text("10:10–11:00 am")
    expect(page.get_by_role("status")).to_have_text("15 new slots")
    button(page, "Add the slots").click()
    expect(page.get_by_role("link", name="MWF 10:10–11:00 am")).to_be_visible()
