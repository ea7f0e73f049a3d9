from datetime import date

import pytest
from django.urls import reverse

from scheduler.domain.exports.feeds import open_feed
from scheduler.models import CalendarFeed, LogEntry
from tests.builders import at
from tests.calendars import expand, summaries
from tests.pages import said
from tests.schedules import DATA, NOON, other_department, small_plan, small_problem
from tests.web import make_schedule, make_user


@pytest.fixture
def plan(db):
    return small_plan()


def address_of(plan, name):
    feed = open_feed(make_user("staff", plan), plan.professors.get(name=name))
    return reverse("calendar_feed", args=[feed.token])


def test_a_feed_follows_what_is_published(plan, client):
    address = address_of(plan, "Bob")
    plan.term.holidays.create(name="Break", starts_on=date(2027, 3, 15), ends_on=date(2027, 3, 19))
    make_schedule(plan)
    assert expand(client.get(address).content) == []
    make_schedule(plan, state="published")
    first = expand(client.get(address).content)
    assert [(each.start.day, each.start.hour) for each in first] == [(d, 13) for d in (1, 3, 8, 10, 22, 24, 29, 31)]
    make_schedule(plan, {**small_problem().given, DATA: at("Ann", NOON)}, state="published")
    assert expand(client.get(address).content) == []


def test_a_feed_has_the_professors_classes_in_other_departments_once(plan, client):
    make_schedule(other_department(), state="published")
    make_schedule(plan, state="published")
    data = client.get(address_of(plan, "Ann")).content
    assert summaries(data) == {"MATH 1/01", "MATH 2/01", "PHYS 1/1"}
    assert data.count(b"BEGIN:VEVENT") == 3


def test_a_feed_outlasts_a_change_of_name_but_not_leaving(plan, client):
    make_schedule(plan, state="published")
    address = address_of(plan, "Bob")
    plan.professors.filter(name="Bob").update(name="Robert")
    assert summaries(client.get(address).content) == {"STAT 1/01"}
    plan.professors.update(active=False)
    assert client.get(address).status_code == 404


def test_making_twice_keeps_the_address_and_revoking_ends_it(plan, client, client_for):
    staff, ann = client_for("staff", plan), plan.professors.get(name="Ann")
    for _ in range(2):
        staff.post(reverse("calendar_feed_open", args=[ann.pk]))
    address = reverse("calendar_feed", args=[CalendarFeed.objects.get().token])
    assert client.get(address)["Content-Type"] == "text/calendar; charset=utf-8"
    for _ in range(2):
        response = staff.post(reverse("calendar_feed_revoke", args=[ann.pk]), {"next": "//elsewhere.example/"})
        assert response.url == reverse("schedules", args=[plan.pk])
    staff.post(reverse("calendar_feed_open", args=[ann.pk]))
    assert client.get(address).status_code == 404
    assert list(LogEntry.objects.order_by("pk").values_list("action", flat=True)) == ["made", "revoked", "made"]


def test_a_viewer_makes_no_feed(plan, client_for):
    address = reverse("calendar_feed_open", args=[plan.professors.first().pk])
    assert client_for("viewer", plan).post(address).status_code == 403


def test_a_term_without_dates_says_what_to_fill_in(plan, client, client_for):
    address = address_of(plan, "Ann")
    plan.term.ends_on = None
    plan.term.save()
    assert client.get(address).status_code == 409
    response = client_for("chair", plan).post(reverse("calendar_feed_open", args=[plan.professors.last().pk]))
    assert "first and last day of classes" in said(response)


def test_a_feed_follows_its_professor_through_any_renames(plan, client):
    address = address_of(plan, "Bob")
    plan.professors.filter(name="Bob").update(name="Rob")
    make_schedule(plan, state="published")
    before = expand(client.get(address).content)
    plan.professors.filter(name="Ann").update(name="Anne")
    plan.professors.filter(name="Rob").update(name="Ann")
    assert expand(client.get(address).content) == before != []


def test_a_term_stored_with_thousands_of_years_is_refused_a_calendar(plan, client):
    address = address_of(plan, "Bob")
    plan.term.ends_on = date(9027, 3, 31)
    plan.term.save()
    answer = client.get(address)
    assert (answer.status_code, "need mending, under Settings" in answer.text) == (409, True)
