import re

import pytest
from django.core.cache import cache

from tests.web import PASSWORD, make_user

pytestmark = pytest.mark.django_db
NEW = {"new_password1": "a fresh long phrase", "new_password2": "a fresh long phrase"}


@pytest.fixture
def user():
    cache.clear()
    user = make_user("admin")
    user.email = "admin@example.edu"
    user.save()
    return user


def sign_in(client, password, **meta):
    return client.post("/sign-in/", {"username": "admin", "password": password}, **meta).status_code


def test_five_wrong_passwords_lock_that_address_out(client, user):
    assert [sign_in(client, "wrong") for _ in range(5)] == [200, 200, 200, 200, 429]
    assert sign_in(client, PASSWORD) == 429
    assert sign_in(client, PASSWORD, HTTP_X_FORWARDED_FOR="127.0.0.9") == 429
    assert sign_in(client, PASSWORD, REMOTE_ADDR="127.0.0.2") == 302


def test_behind_the_proxy_visitors_are_told_apart_by_the_address_that_it_saw(client, user, settings):
    settings.SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    for claimed in range(5):
        sign_in(client, "wrong", HTTP_X_FORWARDED_FOR=f"127.0.1.{claimed}, 127.0.0.5")
    assert sign_in(client, PASSWORD, HTTP_X_FORWARDED_FOR="127.0.0.5") == 429
    assert sign_in(client, PASSWORD, HTTP_X_FORWARDED_FOR="127.0.0.6") == 302


def test_changing_a_password_needs_the_old_one(client, user):
    client.force_login(user)
    assert client.post("/password/", {"old_password": "wrong", **NEW}).status_code == 200
    assert client.post("/password/", {"old_password": PASSWORD, **NEW}).status_code == 302
    user.refresh_from_db()
    assert user.check_password(NEW["new_password1"])


def test_a_mailed_link_sets_a_password_once_and_lifts_a_lockout(client, user, settings, mailoutbox):
    settings.EMAIL_HOST = "localhost"
    for _ in range(5):
        sign_in(client, "wrong")
    for _ in range(2):
        client.post("/password/forgot/", {"email": "Admin@example.edu"})
    (mail,) = mailoutbox
    link = re.search(r"http://testserver(\S+)", mail.body)[1]
    client.post(client.get(link).url, NEW)
    assert sign_in(client, NEW["new_password1"]) == 302
    assert "no longer works" in client.get(link).text


def test_without_mail_the_page_says_whom_to_ask(client, user, mailoutbox):
    assert "Ask a registrar admin" in client.get("/password/forgot/").text
    client.post("/password/forgot/", {"email": user.email})
    assert mailoutbox == []
