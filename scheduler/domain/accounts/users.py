"""Users and their roles."""

from collections.abc import Mapping

from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode

from scheduler.domain.errors import Refused
from scheduler.domain.log import log_change
from scheduler.models import Department, Membership


@transaction.atomic
def save_user(admin: User, user: User, roles: Mapping[Department, str]) -> None:
    """``roles`` has a role, or blank for none, in each department to change. A new user has no password yet."""
    if user.pk == admin.pk and not (user.is_active and user.is_superuser):
        raise Refused("You can't take away your own admin access. Ask another admin to do it.")
    before = _standing(user.pk) if user.pk else {}
    if not user.pk:
        user.set_unusable_password()
    user.save()
    user.memberships.filter(department__in=roles).delete()
    Membership.objects.bulk_create(Membership(user=user, department=d, role=role) for d, role in roles.items() if role)
    after = _standing(user.pk)
    pairs = ((what, before.get(what, ""), after.get(what, "")) for what in before | after)
    if changes := [(what, old, new) for what, old, new in pairs if old != new]:
        log_change(admin, None, "changed the user" if before else "added the user", user.username, changes)


def _standing(pk: int) -> dict[str, str]:
    user = User.objects.get(pk=pk)
    roles = user.memberships.values_list("department__name", "role")
    return {
        "username": user.username,
        "name": user.get_full_name(),
        "email": user.email,
        "registrar admin": "yes" if user.is_superuser else "no",
        "can sign in": "yes" if user.is_active else "no",
    } | {f"role in {department}": role for department, role in roles}


def make_password_link(admin: User, user: User) -> str:
    """The path where the user can choose a password. It works once, for three days."""
    log_change(admin, None, "made a password link for", user.username)
    code = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("password_reset_confirm", args=[code, default_token_generator.make_token(user)])
