import re

import pytest
from django.contrib.auth.models import User

from scheduler.domain.accounts.tokens import find_token_user
from scheduler.models import LogEntry
from tests.web import make_plan, make_user

pytestmark = pytest.mark.django_db


def test_a_new_user_gets_a_role_and_a_link_to_choose_a_password(client, client_for):
    role = f"role_{make_plan().department_id}"
    page = client_for("admin").post("/users/new/", {"username": "kim", "is_active": "on", role: "chair"})
    kim = User.objects.get(username="kim")
    assert str(kim.memberships.get()) == "Chair in Mathematics"
    assert not kim.has_usable_password()
    link = re.search(r'data-copy="http://testserver([^"]+)"', page.text)[1]
    client.post(client.get(link).url, {"new_password1": "a fresh long phrase", "new_password2": "a fresh long phrase"})
    assert client.post("/sign-in/", {"username": "kim", "password": "a fresh long phrase"}).status_code == 302


def test_a_change_of_role_is_logged(client_for):
    plan = make_plan()
    user = make_user("chair", plan)
    client_for("admin").post(f"/users/{user.pk}/", {"username": "chair", "is_active": "on"})
    assert not user.memberships.exists()
    assert LogEntry.objects.get().changes == [["role in Mathematics", "chair", ""]]


def test_an_admin_cannot_lock_themselves_out(client_for):
    admin = client_for("admin")
    page = admin.post(f"/users/{admin.user.pk}/", {"username": "admin", "is_active": "on"})
    assert "Ask another admin" in page.text
    assert User.objects.get().is_superuser


def test_two_users_cannot_share_an_address(client_for):
    User.objects.create_user("kim", "kim@example.edu")
    page = client_for("admin").post("/users/new/", {"username": "kim2", "email": "KIM@example.edu"})
    assert "kim already has this address" in page.text


def test_users_are_found_by_department(client_for):
    make_user("staff", make_plan(department="Physics"), name="kim")
    make_user("staff", make_plan(department="History"), name="lee")
    page = client_for("admin").get("/users/?q=phys").context["page"]
    assert [user.username for user in page] == ["kim"]


def test_a_token_is_shown_once_and_only_its_owner_revokes_it(client_for):
    owner, other = client_for("staff", make_plan()), client_for("admin")
    secret = owner.post("/account/", {"name": "Nightly export"}).context["secret"]
    assert secret not in owner.get("/account/").text
    revoke = f"/account/tokens/{owner.user.api_tokens.get().pk}/revoke/"
    assert other.post(revoke).status_code == 404
    assert find_token_user(secret) == owner.user
    owner.post(revoke)
    assert find_token_user(secret) is None
