"""Whatever is sent and whatever has failed, the answer is an error in JSON."""

import json

import pytest
from django.db import OperationalError, connection
from django.urls import reverse

from scheduler.domain.errors import Invalid
from scheduler.domain.imports import change_choices, start_upload
from scheduler.models import Term
from tests.drafts import make_draft, small_plan
from tests.imports import export, import_files
from tests.pages import form_values
from tests.web import make_user


def post(api, address, text):
    answer = api.post(f"/api/v1/{address}/", text, content_type="application/json")
    return answer.status_code, answer.json()["error"]


def nested(levels, opening="[", closing="]"):
    return f"{opening * levels}1{closing * levels}"


@pytest.mark.parametrize("text", [nested(20_000), nested(20_000, '{"a":', "}"), f'{{"name": {nested(900)}}}'], ids=len)
def test_json_that_is_nested_too_deep(api_for, text):
    api = api_for("admin")
    for address in ("terms", f"imports/{start_upload(api.user, export()).pk}/choices"):
        status, error = post(api, address, text)
        assert (status, "levels deep" in error["message"]) == (400, True)


def test_deep_json_in_a_pages_hidden_fields(client_for, db):
    plan = small_plan()
    chair, address = client_for("chair", plan), reverse("room_edit", args=[plan.rooms.first().pk])
    assert chair.post(address, form_values(chair.get(address)) | {"seen": nested(20_000)}).status_code == 200
    draft = make_draft(chair.user, plan)
    move = {"rows": nested(20_000), "revision": draft.revision}
    assert "Choose it again" in chair.post(reverse("draft_move", args=[draft.pk]), move, follow=True).text


@pytest.mark.parametrize("bad", ["a\0", "\ud800"], ids=ascii)
@pytest.mark.parametrize("field", ["term_names", "columns"])
def test_a_key_that_is_not_text(api_for, field, bad):
    api = api_for("admin")
    upload, choices = start_upload(api.user, export()), {field: {bad: {} if field == "columns" else "Fall"}}
    status, error = post(api, f"imports/{upload.pk}/choices", json.dumps(choices))
    assert (status, list(error["details"])) == (400, [field])
    with pytest.raises(Invalid):
        change_choices(upload, **choices)
    assert post(api, "plans", json.dumps({"weights": {bad: "x"}, bad: 1}))[0] == 400


@pytest.mark.parametrize(
    ("first", "last", "field"),
    [
        ("2027-01-11", "9027-04-30", "ends_on"),
        ("2027-01-11", "2037-04-30", "ends_on"),
        ("0001-01-01", "0001-04-30", "starts_on"),
        (None, "9999-12-31", "ends_on"),
    ],
)
def test_dates_that_no_term_has(api_for, first, last, field):
    api, plan, dates = api_for("admin"), small_plan(), {"starts_on": first, "ends_on": last}
    for address in (f"terms/{plan.term_id}", f"sections/{plan.sections.first().pk}"):
        assert field in api.patch(f"/api/v1/{address}/", dates).json()["error"]["details"]
    assert api.post("/api/v1/holidays/", {"term": plan.term_id, "name": "Break", **dates}).status_code == 400


def test_an_import_goes_in_without_dates_that_no_term_has(db):
    import_files(make_user("admin"), export(end=("2026-12-11", "2126-12-11")))
    assert Term.objects.get().ends_on is None


@pytest.mark.parametrize(
    ("fault", "status", "code"), [(OperationalError, 503, "unavailable"), (RuntimeError, 500, "server_error")]
)
def test_a_failure_is_answered_in_json(api_for, client_for, plan, fault, status, code):
    def fail(*_):
        raise fault

    for client in (api_for("admin"), client_for("staff", plan)):
        client.raise_request_exception = False
        with connection.execute_wrapper(fail):
            answer = client.get("/api/v1/terms/")
        assert (answer.status_code, answer.json()["error"]["code"]) == (status, code)
    with connection.execute_wrapper(fail):
        assert client.get("/")["Content-Type"].startswith("text/html")
