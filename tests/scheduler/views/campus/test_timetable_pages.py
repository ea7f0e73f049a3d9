import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduler.domain.timetable.listing import _timetable
from scheduler.models import LogEntry
from tests.campuses import published_campus, rival_plan, rivals, submit
from tests.web import make_schedule

PUBLIC = ("/timetable/{}/", "/timetable/{}.ics", "/api/v1/public-timetables/{}/classes/")


@pytest.fixture
def admin(db, client_for):
    return client_for("admin")


@pytest.fixture
def plans(admin):
    return published_campus(admin.user)


def test_the_public_timetable_is_not_found_until_it_is_switched_on(client, admin, plans):
    pk = plans["Chemistry"].term_id
    for address in (*PUBLIC, "/api/v1/public-timetables/{}/calendar/"):
        off, unknown = (client.get(address.format(each)) for each in (pk, pk + 1))
        assert (off.status_code, off.content) == (404, unknown.content)
    for _ in range(2):
        admin.post(f"/campus/{pk}/timetable/public/", {"public": "on"})
    assert {client.get(address.format(pk)).status_code for address in PUBLIC} == {200}
    assert LogEntry.objects.filter(action="switched on").count() == 1
    switch = admin.post(f"/api/v1/timetables/{pk}/public/", {"public": False}, content_type="application/json")
    assert switch.json() == {"public": False}
    assert {client.get(address.format(pk)).status_code for address in PUBLIC} == {404}


def test_it_has_only_what_is_published_and_no_wishes_loads_or_addresses(client, admin, plans):
    plan = plans["Chemistry"]
    plan.professors.update(credit_target="7.125", unavailable="F 15:37-16:37")
    plan.sections.update(load="4.375")
    plan.rules.create(kind="max_at_once", number=9, weight=1, note="childcare")
    make_schedule(plan, state="published")
    plan.sections.create(course=plan.courses.get(name="CHEM 200"), label="77", meetings="S 09:00-09:50")
    submit(admin.user, plan)
    admin.post(f"/campus/{plan.term_id}/timetable/public/", {"public": "on"})
    for address in PUBLIC:
        for visitor in (client, admin):
            text = visitor.get(address.format(plan.term_id), {"professor": "Rosa Finch"}).text.replace("\r\n ", "")
            assert "CHEM 200/01" in text
            assert "MATH 140" not in text
            secrets = ("example.edu", "7.125", "4.375", "15:37", "3:37", "childcare", "navailable", "200/77")
            assert [each for each in secrets if each in text] == []


def test_a_viewer_searches_every_department_and_finds_a_room(client_for, plans):
    viewer, pk = client_for("viewer", plans["Chemistry"]), plans["Chemistry"].term_id
    page = viewer.get(f"/campus/{pk}/timetable/", {"professor": "Ada Byron"}).text
    assert all(text in page for text in ("The week of Ada Byron", "CS 210/01", "MATH 220/01"))
    assert viewer.get(f"/campus/{pk}/timetable.ics", {"room": "Birch 7"}).text.count("BEGIN:VEVENT") == 2
    (found,) = viewer.get(f"/api/v1/timetables/{pk}/classes/", {"q": "logic", "day": "W", "hour": 11}).json()["results"]
    assert (found["crns"], found["departments"], found["placement"]["room"]) == (["202"], ["Computing"], "Birch 7")
    rooms = viewer.get(f"/api/v1/timetables/{pk}/free-rooms/", {"meetings": "MW 9:30-10:30am", "seats": 25}).json()
    assert [each["name"] for each in rooms["results"]] == ["Birch 7"]


def test_only_an_admin_sees_clashes_of_what_is_submitted(admin, client_for):
    maths, physics = rivals()
    make_schedule(maths, state="published")
    submit(admin.user, physics)
    chair, pk = client_for("chair", maths), maths.term_id
    for address in (f"/campus/{pk}/clashes/?submitted=yes", f"/api/v1/timetables/{pk}/clashes/?with_submitted=true"):
        assert chair.get(address).status_code == 403
        assert "PHYS 2/1" in admin.get(address).text


def test_a_question_that_makes_no_sense_is_answered_beside_its_field(admin, plans):
    at = f"/campus/{plans['Chemistry'].term_id}"
    assert "Give a time after" in admin.get(f"{at}/free-rooms/?days=M&start=10:00&end=09:00").text
    assert (
        "None of those days"
        in admin.get(f"{at}/free-rooms/?days=M&start=9:00&end=10:00&first=2026-09-01&last=2026-09-01").text
    )
    assert "Select a valid choice" in admin.get(f"{at}/timetable/?hour=25&day=X").text
    assert admin.get(f"{at}/timetable.ics?hour=25").status_code == 400
    assert "&lt;b&gt;" in admin.get(f"{at}/timetable/?room=<b>&page=x").text
    assert "Main Hall" in admin.get(f"{at}/room-use/?day=X&order=y").text


def test_the_pages_take_no_more_queries_for_more_departments(admin):
    def count(term):
        _timetable.cache_clear()
        pages = ("timetable/?room=Hall", "room-use/", "free-rooms/?days=M&start=9:00&end=10:00", "clashes/?submitted=1")
        with CaptureQueriesContext(connection) as queries:
            assert {admin.get(f"/campus/{term.pk}/{page}").status_code for page in pages} == {200}
        return len(queries)

    for plan in rivals():
        term = make_schedule(plan, state="published").plan.term
    few = count(term)
    for name in ("Art", "Law", "Music"):
        make_schedule(rival_plan(name, name.upper(), "Di"), state="published")
    assert count(term) == few
