import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduler.domain import drafts, publishing
from scheduler.models import Schedule
from tests.builders import at
from tests.drafts import NINE, TEN, A, make_draft, neighbour, small_plan
from tests.pages import form_values
from tests.web import make_schedule


@pytest.fixture
def small(db):
    return small_plan()


@pytest.fixture
def admin(db, client_for):
    return client_for("admin")


@pytest.fixture
def draft(admin, small):
    return make_draft(admin.user, small)


def look(client, schedule):
    return client.get(f"/schedules/{schedule.pk}/publishing/")


def press(client, schedule, action, page=None, **typed):
    values = form_values(page or look(client, schedule)) | typed
    return client.post(f"/schedules/{schedule.pk}/{action}/", values, follow=True)


def test_each_role_sees_what_waits_for_it(client_for, admin, small, draft):
    chair, staff = client_for("chair", small), client_for("staff", small)
    assert press(staff, draft, "submit").status_code == 403
    press(chair, draft, "submit")
    assert [press(chair, draft, action).status_code for action in ("approve", "return", "publish")] == [403] * 3
    assert ["Waiting for you" in each.get("/").text for each in (admin, chair, staff)] == [True, False, False]
    assert "Say in the comment" in press(admin, draft, "return").text
    press(admin, draft, "return", comment="Not at <noon>")
    assert ["Not at &lt;noon&gt;" in each.get("/").text for each in (admin, chair, staff)] == [False, True, False]


def test_a_double_click_publishes_one_version(admin, draft):
    page = look(admin, draft)
    assert "Version 1 is published." in press(admin, draft, "publish", page).text
    assert "Nothing was done" in press(admin, draft, "publish", page).text
    assert Schedule.objects.filter(state="published").count() == 1


def test_a_refusal_keeps_what_was_typed(admin, draft):
    draft = drafts.move_sections(admin.user, draft, {A: at("Ann", NINE, "R1")})
    first = {f"reason-{publishing.check_schedule(draft).exceptions[0].key}": "Taught together"}
    page = press(admin, draft, "publish", comment="Please", **first)
    assert all(text in page.text for text in ("Not published", ">Taught together<", ">Please<"))
    page = press(admin, draft, "publish", rest="One room", **first)
    assert all(text in page.text for text in ("Reason: Taught together", "Reason: One room"))


def test_one_reason_for_all_does_not_cover_a_clash_that_came_later(admin, draft):
    draft = drafts.move_sections(admin.user, draft, {A: at("Ann", NINE, "R1")})
    page = look(admin, draft)
    publishing.publish_schedule(admin.user, make_draft(admin.user, neighbour()))
    assert "the broken rules have changed" in press(admin, draft, "publish", page, rest="Fine").text
    assert Schedule.objects.get(pk=draft.pk).state == "draft"


def test_a_version_lists_its_differences_in_a_constant_number_of_queries(admin, draft):
    counts = set()
    for meetings in (TEN, "TR 09:00-10:15", "TR 11:00-12:15"):
        earlier = publishing.publish_schedule(admin.user, draft, reasons=reasons_for(draft))
        draft = drafts.move_sections(admin.user, drafts.open_draft(admin.user, earlier), {A: at("Ann", meetings, "R1")})
        with CaptureQueriesContext(connection) as queries:
            page = look(admin, draft)
        assert f"Differences from version {earlier.version} <small>1 section</small>" in page.text
        counts.add(len(queries))
    assert len(counts) == 1


def reasons_for(draft):
    return {each.key: "Agreed" for each in publishing.check_schedule(draft).unexplained}


def test_a_draft_overtaken_by_another_version_says_so(admin, small, draft):
    publishing.publish_schedule(admin.user, make_draft(admin.user, small))
    assert "Version 1 was published after this schedule was made" in look(admin, draft).text


def test_a_result_is_renamed_opened_and_deleted(admin, small):
    result = make_schedule(small)
    assert "It is now called {0}." in press(admin, result, "rename", name="{0}").text
    assert "You are now in Draft 1." in press(admin, result, "publishing/open").text
    press(admin, result, "delete")
    assert Schedule.objects.get().state == "draft"
