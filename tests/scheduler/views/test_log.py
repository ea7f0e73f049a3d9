from datetime import UTC, datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from scheduler.domain.log import log_change
from scheduler.models import LogEntry
from tests.web import make_plan


@pytest.fixture
def ours(db):
    plan = make_plan(time_zone="Asia/Tokyo")
    log_change("Ann", plan, "changed", "the section A/1", [("Professor", "Tomás <b>", "Bo")])
    log_change("Bo", make_plan(department="Physics"), "added", "their room")
    log_change("Cy", None, "added", "the user dee")
    return plan


def test_an_entry_says_who_what_from_what_and_when_on_the_terms_clock(client_for, ours):
    LogEntry.objects.update(at=datetime(2027, 1, 4, 23, 30, tzinfo=UTC))
    text = client_for("staff", ours).get(f"/plans/{ours.pk}/log/").text
    assert "<strong>Ann</strong> changed the section A/1" in text
    assert "<del>Tomás &lt;b&gt;</del> → Bo" in text
    assert "Jan 5, 2027, 8:30 am" in text


def test_who_sees_which_entries(client_for, ours):
    def authors(client, address):
        return [entry.who for entry in client.get(address).context["page"]]

    chair, admin, address = client_for("chair", ours), client_for("admin"), f"/plans/{ours.pk}/log/"
    assert authors(chair, address) == ["Ann"]
    assert authors(admin, address) == ["Cy", "Ann"]
    assert authors(admin, "/log/") == ["Cy", "Bo", "Ann"]
    assert chair.get("/log/").status_code == client_for("viewer", ours).get(address).status_code == 403


@pytest.mark.parametrize(("words", "found"), [("ann a/1", 1), ("tomás", 1), ("ann room", 0), ("%", 0), ("\0", 3)])
def test_searching(client_for, ours, words, found):
    assert client_for("admin").get("/log/", {"q": words}).context["page"].paginator.count == found


def test_a_long_log_is_paged_with_no_more_queries(client_for, ours, django_assert_num_queries):
    admin = client_for("admin")
    with CaptureQueriesContext(connection) as queries:
        admin.get("/log/")
    count = len(queries)
    for number in range(60):
        log_change(admin.user, ours, "added", number)
    with django_assert_num_queries(count):
        assert "1–50 of 63" in admin.get("/log/").text
