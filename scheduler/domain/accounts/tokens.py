"""Making, using and revoking API tokens."""

import hashlib
import secrets

from django.contrib.auth.models import User
from django.utils import timezone

from scheduler.domain.errors import Refused
from scheduler.domain.json_input import is_text
from scheduler.domain.log import log_change
from scheduler.models import ApiToken
from scheduler.models.base import NAME_LENGTH


def create_token(user: User, name: str, *, by: str = "") -> str:
    """The secret, which can't be shown again. ``by`` is who made it, if not the user."""
    secret = f"cw_{secrets.token_urlsafe(32)}"
    ApiToken.objects.create(user=user, name=name, digest=_digest(secret))
    log_change(by or user, None, "made the API token", f"{name} of {user}" if by else name)
    return secret


def issue_token(username: str, name: str) -> str:
    """For whoever has the server's command line."""
    if not (is_text(username) and (user := User.objects.filter(username=username).first())):
        raise Refused(f"There is no user {username!r}. An admin adds users under Users.")
    if not user.is_active:
        raise Refused(f"{user} is switched off. Let them sign in again first, under Users.")
    if not (is_text(name) and 0 < len(name.strip()) <= NAME_LENGTH):
        raise Refused(f"Give the token a name of 1 to {NAME_LENGTH} characters.")
    return create_token(user, name.strip(), by="The command line")


def revoke_token(user: User, token: ApiToken) -> None:
    token.delete()
    log_change(user, None, "revoked the API token", f"{token} of {token.user}")


def find_token_user(secret: str) -> User | None:
    token = ApiToken.objects.select_related("user").filter(digest=_digest(secret), user__is_active=True).first()
    if token and token.last_used_on != (today := timezone.localdate()):
        ApiToken.objects.filter(pk=token.pk).update(last_used_on=today)
    return token.user if token else None


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
