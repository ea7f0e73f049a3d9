"""A reading that doesn't add up, in the preview."""

import pytest
from playwright.sync_api import expect

from scheduler.models import Plan
from tests.termfiles.registrar.importing import export
from tests.web import make_user

UNSURE = "Fall 2027\nCourse|Section|Lead|When\nART 100|1|Rigan|MW 9-10:15\nART 101|1|Kopen|TR 9-10:15"


@pytest.mark.parametrize(
    ("role", "name", "professors"), [("button", "Read column C as", 2), ("checkbox", "really is", 0)]
)
def test_a_doubt_is_settled_or_accepted_by_keyboard(page, sign_in, role, name, professors):
    sign_in(make_user("admin"))
    page.get_by_role("link", name="Import a file").click()
    page.get_by_label("Choose files").set_input_files(
        {"name": "a.csv", "mimeType": "text/csv", "buffer": export(UNSURE)}
    )
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("alert")).to_contain_text("Rigan · Kopen")
    expect(page.get_by_role("heading", name="Compare with the file")).to_be_visible()
    expect(page.get_by_role("button", name="Import", exact=True)).to_have_count(0)

    page.get_by_role(role, name=name).press("Space")
    page.get_by_role("button", name="Import", exact=True).click()
    expect(page.get_by_role("heading", name="Improve Fall 2027")).to_be_visible()
    assert Plan.objects.get().professors.count() == professors
