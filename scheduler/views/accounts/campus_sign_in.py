"""Optional OpenID Connect. It signs in users whom an admin has added, matched by email address."""

import logging
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.core.exceptions import SuspiciousOperation
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from jwt import PyJWTError
from mozilla_django_oidc.auth import OIDCAuthenticationBackend
from mozilla_django_oidc.views import OIDCAuthenticationCallbackView, OIDCAuthenticationRequestView

logger = logging.getLogger(__name__)


class CampusBackend(OIDCAuthenticationBackend):
    """Adds the checks that the library leaves out: the audience, a verified address, and an active user."""

    def verify_token(self, token: str, **kwargs: Any) -> dict[str, Any]:
        claims: dict[str, Any] = super().verify_token(token, **kwargs)
        audience = claims.get("aud")
        if settings.OIDC_RP_CLIENT_ID not in (audience if isinstance(audience, list) else [audience]):
            raise SuspiciousOperation("The ID token is for another client.")
        return claims

    def verify_claims(self, claims: dict[str, Any]) -> bool:
        return bool(claims.get("email")) and claims.get("email_verified", True) in (True, "true")

    def get_user(self, user_id: int) -> User | None:
        return User.objects.filter(pk=user_id, is_active=True).first()


class _Callback(OIDCAuthenticationCallbackView):
    def login_failure(self) -> HttpResponse:
        return _back(self.request, "Your campus account has no user here. Ask a registrar admin to add your address.")


def _back(request: HttpRequest, message: str) -> HttpResponse:
    messages.error(request, message)
    return redirect("sign_in")


def _require_provider() -> None:
    if not settings.OIDC_RP_CLIENT_ID:
        raise Http404("Campus sign-in is not set up.")


@login_not_required
def start(request: HttpRequest) -> HttpResponse:
    _require_provider()
    return OIDCAuthenticationRequestView.as_view()(request)


@login_not_required
def finish(request: HttpRequest) -> HttpResponse:
    _require_provider()
    if "error" not in request.GET:
        try:
            return _Callback.as_view()(request)
        except (OSError, PyJWTError, SuspiciousOperation) as error:
            logger.warning("Campus sign-in failed: %s", error)
    return _back(request, "Campus sign-in didn't go through. Try again, or use your password.")
