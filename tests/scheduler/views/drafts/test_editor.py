import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduler.domain import drafts, publishing
from scheduler.domain.schedules import placements_of
from scheduler.models import Schedule
from solver import Pin
from tests.builders import at
from tests.drafts import NINE, NOON, TEN, A, B, C, make_draft, small_plan
from tests.web import make_schedule

TO_TEN = f'[["A","1",["Ann"],"{TEN}","R1"]]'


@pytest.fixture
def small(db):
    return small_plan()


@pytest.fixture
def chair(client_for, small):
    return client_for("chair", small)


@pytest.fixture
def draft(chair, small):
    return make_draft(chair.user, small)


def post(client, schedule, action, query="section=A/1", **values):
    values.setdefault("revision", Schedule.objects.get(pk=schedule.pk).revision)
    return client.post(f"/schedules/{schedule.pk}/adjust/{action}/?{query}", values, follow=True)


def test_the_first_move_on_a_result_opens_a_draft(chair, small):
    result = make_schedule(small)
    assert "how it already is" in post(chair, result, "move", rows="[]").text
    assert Schedule.objects.count() == 1
    page = post(chair, result, "move", rows=TO_TEN)
    assert "Moved A/1 to MWF 10:00–10:50 am. Penalty 0, down from 10." in page.text
    assert list(Schedule.objects.values_list("state", "penalty")) == [("draft", 0), ("result", 10)]


def test_staff_can_ask_why_but_not_move(client_for, small, draft):
    staff = client_for("staff", small)
    page = staff.get(f"/schedules/{draft.pk}/adjust/?section=A/1")
    assert "Nothing stands in the way: moving it to MWF 10:00–10:50 am saves 10 points." in page.text
    assert "a better time" in page.text
    assert 'name="rows"' not in page.text
    assert "data-editable" not in page.text
    assert post(staff, draft, "move", rows=TO_TEN).status_code == 403


def test_a_time_and_professor_outside_the_candidates_are_flagged(chair, draft):
    page = post(chair, draft, "place", professor="Bo", time="TuTh 2-3:15pm", room="R1")
    assert "Bo is not listed as able to teach A/1" in page.text
    assert placements_of(Schedule.objects.first())[A] == at("Bo", "TR 14:00-15:15", "R1")


@pytest.mark.parametrize(
    ("action", "values"),
    [
        ("move", {"rows": "{"}),
        ("move", {"rows": '[["A","1",["Ann"],"whenever",null]]'}),
        ("move", {"rows": TO_TEN, "revision": "x"}),
        ("move", {"rows": TO_TEN, "revision": 7}),
        ("place", {"professor": "Ann", "time": "soon"}),
        ("pin", {"pin": "colour"}),
        ("solve", {"keep": "some", "time_limit": 99999}),
        ("undo", {}),
        ("take", {}),
        ("update", {}),
    ],
)
def test_a_refusal_is_said_and_changes_nothing(chair, draft, action, values):
    assert 'class="notice error"' in post(chair, draft, action, **values).text
    assert Schedule.objects.get(pk=draft.pk).revision == draft.revision


def test_a_tab_left_open_on_a_draft_that_was_published_does_nothing(chair, draft):
    publishing.publish_schedule(chair.user, draft)
    assert "Nothing was done" in post(chair, draft, "move", rows=TO_TEN, revision=draft.revision).text
    assert not Schedule.objects.filter(state="draft").exists()


def test_pinning_a_week_and_unpinning_a_search(chair, draft):
    post(chair, draft, "pin", "week=professor:Ann", pin="week", parts="all")
    post(chair, draft, "pin", "q=bo", pin="found", parts="room")
    post(chair, draft, "pin", "q=b/1", unpin="found", parts="time")
    assert drafts.board_of(draft).pins == {A: set(Pin), B: {Pin.PROFESSOR, Pin.ROOM}, C: {Pin.ROOM}}


@pytest.mark.parametrize(
    ("query", "lit"),
    [("view=week&week=professor:Ann", ["B/1", "A/1"]), ("view=room&week=room:R2", ["C/1"]), ("q=bo", ["C/1"])],
)
def test_a_week_or_a_search_is_highlighted_on_the_chart(chair, draft, query, lit):
    wall = chair.get(f"/schedules/{draft.pk}/adjust/?{query}").context["wall"]
    assert [card.listing.name for card in wall.cards if card.look == "lit"] == lit


@pytest.mark.parametrize("view", ["week", "room"])
def test_an_unplaced_class_is_offered_a_professor_and_a_room_with_each_time(chair, small, view):
    page = chair.get(f"/schedules/{make_schedule(small, {}).pk}/adjust/?section=C/1&view={view}")
    offered = {place.offer.alternative.placement for place in page.context["wall"].places}
    assert {at("Bo", time, "R1") for time in (NINE, TEN, NOON)} <= offered
    assert "<span>with Bo</span>" in page.text


def test_changed_records_are_said_and_taken_in(chair, small, draft):
    address = f"/schedules/{draft.pk}/adjust/updates/"
    small.rooms.filter(name="R1").update(seats=5)
    assert "room R1 changed" in chair.get(address).text
    post(chair, draft, "update")
    assert not chair.get(address).text.strip()


@pytest.mark.parametrize(
    "query",
    [
        "section=Z/9",
        "week=room:Attic",
        "week=sections:x&only=x&page=x",
        "section=A/1&part=x",
        "view=room&at=x&rooms=0",
        "view=x",
    ],
)
def test_an_address_that_names_nothing_still_opens(chair, draft, query):
    assert chair.get(f"/schedules/{draft.pk}/adjust/?{query}").status_code == 200


def test_every_section_of_the_full_demo_opens_with_the_same_few_queries(client_for, full_plan):
    chair = client_for("chair", full_plan)
    draft, counts = make_draft(chair.user, full_plan), set()
    for klass in drafts.board_of(draft).term.own_classes:
        with CaptureQueriesContext(connection) as queries:
            page = chair.get(f"/schedules/{draft.pk}/adjust/", {"section": str(klass.keys[-1])})
        assert f'tabindex="-1">{klass.name}</h2>' in page.text
        counts.add(len(queries))
    assert len(counts) == 1
    assert counts.pop() < 16
