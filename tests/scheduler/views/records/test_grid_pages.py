import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from scheduler.domain.grids import GRIDS
from tests.web import make_plan


def post(client, route, plan, content):
    return client.post(reverse(route, args=[plan.pk]), content, "application/json")


@pytest.mark.parametrize("noun", GRIDS)
def test_a_grid_opens_in_a_fixed_number_of_queries(client_for, full_plan, noun):
    client = client_for("staff", full_plan)
    with CaptureQueriesContext(connection) as queries:
        page = client.get(reverse(f"{noun}_table", args=[full_plan.pk]))
    assert len(page.context["data"]["rows"]) == GRIDS[noun].model.objects.count()
    assert len(queries) <= 13


def test_more_cells_than_a_form_may_have_fields_are_saved_once_and_stay_text(client_for, db, settings):
    staff = client_for("staff", plan := make_plan())
    count = settings.DATA_UPLOAD_MAX_NUMBER_FIELDS
    rows = [{"number": n, "cells": {"room": f"</script>{n}", "seats": "20"}} for n in range(count)]
    assert [post(staff, "room_table", plan, {"rows": rows}).status_code for _ in range(2)] == [200, 200]
    page = staff.get(reverse("room_table", args=[plan.pk]), {"q": "999"})
    assert (plan.rooms.count(), plan.log.count(), len(page.context["data"]["rows"])) == (count, 1, 1)
    assert "</script>999" not in page.text


def test_another_terms_record_is_out_of_reach(client_for, plan):
    staff, theirs = client_for("staff", ours := make_plan(department="Art")), plan.professors.first()
    row = {"number": 1, "id": theirs.pk, "cells": {"professor": "Taken"}, "seen": {"professor": theirs.name}}
    assert post(staff, "professor_table", ours, {"rows": [row]}).status_code == 409
    assert plan.professors.first().name == theirs.name


@pytest.mark.parametrize(
    ("route", "content"),
    [
        ("section_table", "not JSON"),
        ("section_table", {"rows": [{"number": 1, "cells": {"course": 5}}]}),
        ("grid_paste", {"noun": "rule", "text": "x"}),
        ("grid_paste", {"noun": "room", "text": "x" * 3_000_000}),
    ],
)
def test_what_cannot_be_read_is_refused_in_words(client_for, db, route, content):
    answer = post(client_for("staff", plan := make_plan()), route, plan, content)
    assert answer.status_code == 400 and answer.json()["refusal"].endswith(".")
