"""From a registrar's file to a finished run and the next term, on a fresh install."""

from playwright.sync_api import expect

from scheduler.models import Plan
from tests.imports import LAYOUTS, ROWS, WITH_LABS, export
from tests.web import make_user


def test_a_newcomer_imports_runs_and_rolls_forward(page, sign_in):
    sign_in(make_user("admin"))
    page.get_by_role("link", name="Import a file").click()
    page.get_by_label("Choose files").set_input_files(LAYOUTS / "banner.csv")
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("heading", name="12 sections for Spring 2027")).to_be_visible()
    expect(page.get_by_text("MATH 141/003 is cancelled.")).to_be_visible()

    page.get_by_text("Columns of banner.csv").click()
    page.get_by_label("Column H, Title").select_option(label="Not used")
    page.get_by_label("Name of the new department").fill("Mathematics")
    page.keyboard.press("Enter")
    expect(page.get_by_text("your choice")).to_be_visible()
    assert not Plan.objects.exists()

    page.get_by_role("button", name="Import", exact=True).dblclick()
    expect(page.get_by_role("heading", name="Improve Spring 2027")).to_be_visible()
    plan, report = Plan.objects.get(), page.url
    assert (str(plan), plan.schedules.count()) == ("Mathematics, Spring 2027", 1)
    assert not plan.courses.exclude(title="").exists()

    page.get_by_role("button", name="Start run").click()
    page.get_by_role("link", name="View timetable").wait_for(timeout=120_000)
    assert plan.runs.get().schedule.valid

    page.goto(report)
    page.get_by_role("link", name="Roll forward").click()
    page.get_by_label("Name of the new term").fill("Fall 2027")
    page.get_by_role("button", name="Roll forward").click()
    page.get_by_role("link", name="Go to Fall 2027").wait_for()
    assert Plan.objects.get(term__name="Fall 2027").sections.count() == 12


def test_ticking_refreshes_the_preview_and_keeps_the_keyboards_place(page, sign_in):
    sign_in(make_user("admin"))
    page.get_by_role("link", name="Import a file").click()
    rows = (*ROWS, ROWS[-1].replace("STAT", "ART").replace("TR", "S"))
    file = {"name": "export.csv", "mimeType": "text/csv", "buffer": export(rows)["export.csv"]}
    page.get_by_label("Choose files").set_input_files(file)
    page.get_by_role("button", name="Preview").click()
    page.get_by_text("Subjects to keep").click()
    page.get_by_label("MATH (4)").check()
    expect(page.get_by_role("heading", name="4 sections for Fall 2026")).to_be_visible()
    expect(page.get_by_label("MATH (4)")).to_be_focused()

    for key in ("Space", "Tab", "Space", "Shift+Tab", "Shift+Tab", "Space"):  # without waiting for the server
        page.keyboard.press(key)
    expect(page.get_by_role("heading", name="2 sections for Fall 2026")).to_be_visible()
    expect(page.get_by_label("Name of the new department")).to_have_value("ART and STAT")
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("heading", name="Improve Fall 2026")).to_be_visible()
    assert Plan.objects.get().sections.count() == 2


def test_a_safeguard_is_switched_off_by_keyboard_and_labs_are_listed_under_their_section(page, sign_in):
    sign_in(make_user("admin"))
    page.get_by_role("link", name="Import a file").click()
    file = {"name": "export.csv", "mimeType": "text/csv", "buffer": "\n".join(WITH_LABS).encode()}
    page.get_by_label("Choose files").set_input_files(file)
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_text("To create: 4 sections, 2 parts")).to_contain_text("4 rules")
    page.get_by_label("Evening, weekend and daytime sections").press("Space")
    expect(page.get_by_text("To create: 4 sections, 2 parts")).to_contain_text("2 rules")
    expect(page.get_by_label("Evening, weekend and daytime sections")).to_be_focused()
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("heading", name="Improve Fall 2026")).to_be_visible()
    assert not Plan.objects.get().rules.filter(kind="only_times").exists()

    page.get_by_role("link", name="Sections", exact=True).click()
    names = ["CHEM 110/01", "CHEM 110 lab/01", "CHEM 110/02", "CHEM 110 lab/02", "CHEM 200/01", "CHEM 200/70"]
    expect(page.locator("tbody th > a")).to_have_text(names)
