"""Making, using and revoking API tokens."""

import hashlib
import secrets

from django.contrib.auth.models import User
from django.utils import timezone

from scheduler.domain.log import log_change
from scheduler.models import ApiToken


def create_token(user: User, name: str) -> str:
    """The secret, which can't be shown again."""
    secret = f"cw_{secrets.token_urlsafe(32)}"
    ApiToken.objects.create(user=user, name=name, digest=_digest(secret))
    log_change(user, None, "made the API token", name)
    return secret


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
