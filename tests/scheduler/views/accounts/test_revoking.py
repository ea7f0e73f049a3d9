"""Tokens end with a password, and tokens and sessions with being switched off."""

import pytest
from django.contrib.auth.models import User
from django.test import Client

from scheduler.domain.accounts.admins import issue_password
from scheduler.domain.accounts.tokens import create_token, find_token_user
from scheduler.domain.accounts.users import make_password_link
from scheduler.models import LogEntry
from tests.web import PASSWORD

NEW = {"new_password1": "a fresh long phrase", "new_password2": "a fresh long phrase"}


@pytest.fixture
def kim(plan, client_for):
    client = client_for("staff", plan)
    client.token = create_token(client.user, "Nightly")
    return client


def by_link(kim):
    stranger = Client()
    stranger.post(stranger.get(make_password_link(kim.user, kim.user)).url, NEW)


@pytest.mark.parametrize(
    "renew",
    [
        by_link,
        lambda kim: kim.post("/password/", {"old_password": PASSWORD, **NEW}),
        lambda kim: issue_password(kim.user.username),
    ],
    ids=["link", "own page", "command"],
)
def test_a_new_password_revokes_that_users_tokens(kim, client_for, renew):
    others = create_token(client_for("admin").user, "Other")
    renew(kim)
    assert (find_token_user(kim.token), bool(find_token_user(others))) == (None, True)
    assert LogEntry.objects.filter(action="revoked the API token").count() == 1


@pytest.mark.parametrize("off_already", [False, True])
def test_switching_someone_off_and_on_brings_nothing_back(kim, client_for, off_already):
    admin, address, form = client_for("admin"), f"/users/{kim.user.pk}/", {"username": kim.user.username}
    if off_already:
        User.objects.filter(pk=kim.user.pk).update(is_active=False)
    else:
        admin.post(address, form)
    admin.post(address, form | {"is_active": "on"})
    assert User.objects.get(pk=kim.user.pk).is_active
    assert (kim.get("/").status_code, find_token_user(kim.token), admin.get("/").status_code) == (302, None, 200)


def test_another_edit_or_a_stronger_hash_revokes_nothing(kim, client_for, client, settings):
    form = {"username": kim.user.username, "is_active": "on", "first_name": "Kim"}
    client_for("admin").post(f"/users/{kim.user.pk}/", form)
    assert kim.get("/").status_code == 200
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.ScryptPasswordHasher", *settings.PASSWORD_HASHERS]
    client.post("/sign-in/", {"username": kim.user.username, "password": PASSWORD})
    assert find_token_user(kim.token).password.startswith("scrypt")
