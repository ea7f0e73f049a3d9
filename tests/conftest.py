import pytest
from django.db import connection

import termfiles
from scheduler import runner
from tests.rules import term_with_rules
from tests.web import DEMO, make_plan, make_user

pytest_plugins = ["tests.needs"]


def pytest_report_header():
    return f"database: {connection.vendor}"


@pytest.fixture(autouse=True)
def close_runner():
    """A run that is really committed starts the built-in runner, which must not meet the next test's data."""
    yield
    runner.close()


@pytest.fixture
def plan(db):
    """The thesis's real department: 85 sections."""
    return make_plan(termfiles.read_term(DEMO / "math-cs-department"))


@pytest.fixture
def full_plan(db):
    """The department that uses every feature."""
    return make_plan(termfiles.read_term(DEMO / "sciences-department"), department="Sciences")


@pytest.fixture
def ruled(db):
    """Four sections, and the rules of ``tests.rules``."""
    return make_plan(term_with_rules(), department="Computing")


@pytest.fixture
def client_for(client):
    """``client_for("chair", plan)`` is a client signed in as a new user with that role, as its ``user``."""

    def sign_in(role, plan=None):
        signed_in = type(client)()
        signed_in.user = make_user(role, plan, name=f"{role}-{plan.pk}" if plan else role)
        signed_in.force_login(signed_in.user, backend="django.contrib.auth.backends.ModelBackend")
        return signed_in

    return sign_in
