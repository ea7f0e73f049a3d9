import pytest
from rest_framework.test import APIClient

from scheduler.domain.accounts.tokens import create_token
from tests.web import make_user


@pytest.fixture
def api_for(db):
    """``api_for("staff", plan)`` calls the API in JSON with the token of a new user."""

    def client(role, plan=None):
        api = APIClient(enforce_csrf_checks=True)
        api.default_format = "json"
        api.user = make_user(role, plan, name=f"{role}-{plan.pk}" if plan else role)
        api.credentials(HTTP_AUTHORIZATION=f"Bearer {create_token(api.user, 'test')}")
        return api

    return client
