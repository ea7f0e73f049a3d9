"""The OpenAPI schema is whole, and no request made from it brings a server error."""

import os

import pytest
import schemathesis
from django.core import signals
from django.core.handlers.wsgi import WSGIHandler
from django.core.management import call_command
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode

from scheduler.domain.accounts.tokens import create_token
from tests.routes import make_rows
from tests.web import make_user

EXAMPLES = int(os.environ.get("API_EXAMPLES", "5"))  # for each operation, of valid requests and of invalid ones


def test_the_schema_is_valid_and_complete(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yml")
    assert "/api/v1/runs/{id}/stop/" in (tmp_path / "schema.yml").read_text()


@pytest.fixture
def schema(full_plan, api_for):
    """Served in this process, inside the test's transaction."""
    schema = schemathesis.openapi.from_dict(api_for("viewer", full_plan).get("/api/v1/schema/").json())
    schema.app = WSGIHandler()
    for signal in (signals.request_started, signals.request_finished):
        signal.disconnect(close_old_connections)
    yield schema
    for signal in (signals.request_started, signals.request_finished):
        signal.connect(close_old_connections)


def aim(case, ids):
    """Made-up ids seldom exist, so point the request at real rows to get it past "not found"."""
    if "id" in case.path_parameters:
        case.path_parameters["id"] = ids[case.path.split("/")[3].replace("-", "").removesuffix("s")]
    if isinstance(case.body, dict):
        case.body |= {name: ids[name] for name in ids.keys() & case.body.keys() if type(case.body[name]) is int}


@pytest.mark.parametrize("mode", list(GenerationMode))
def test_schemathesis_finds_no_server_error(schema, full_plan, mode):
    ids = {model.__name__.lower(): row.pk for model, row in make_rows(full_plan).items()}
    ids |= {
        "import": ids["upload"],
        "campusrecord": ids["term"],
        "people": ids["person"],
        "proposal": ids["campuspart"],
    }
    ids |= dict.fromkeys(("timetable", "publictimetable"), ids["term"])
    headers = {"Authorization": f"Bearer {create_token(make_user('admin'), 'test')}"}
    statuses = set()

    for operation in (each.ok() for each in schema.get_all_operations()):

        @settings(
            max_examples=EXAMPLES,
            derandomize=True,
            deadline=None,
            suppress_health_check=list(HealthCheck),
            phases=[Phase.generate],
        )
        @given(operation.as_strategy(generation_mode=mode), st.integers(0, 3))
        def call(case, miss):
            if miss < 3:
                aim(case, ids)
            with transaction.atomic():
                answer = case.call(headers=headers)
                transaction.set_rollback(True)
            statuses.add(answer.status_code)
            assert answer.status_code < 500, case.as_curl_command()
            case.operation.validate_response(answer)

        call()

    assert ({200, 201, 204} if mode == GenerationMode.POSITIVE else {400}) <= statuses
