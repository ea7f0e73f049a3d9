"""Optional OpenID Connect. It signs in users whom an admin has added, matched by email address."""

import logging
from datetime import timedelta
from typing import Any
from urllib.parse import quote_plus

import jwt
import requests
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.core.exceptions import SuspiciousOperation
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from mozilla_django_oidc.auth import OIDCAuthenticationBackend
from mozilla_django_oidc.views import OIDCAuthenticationCallbackView, OIDCAuthenticationRequestView

from scheduler.domain.errors import Refused

logger = logging.getLogger(__name__)

CLOCK_LEEWAY = timedelta(minutes=2)


class CampusBackend(OIDCAuthenticationBackend):
    """Adds what the library leaves out: the audience, leeway for clocks, a verified address, and an active user."""

    def authenticate(self, request: HttpRequest | None, **credentials: Any) -> User | None:
        return super().authenticate(request, **credentials) if request and is_campus_sign_in(request) else None

    def get_token(self, payload: dict[str, str]) -> dict[str, Any]:
        """The library's own Basic header leaves out the form-encoding of RFC 6749, section 2.3.1."""
        if settings.OIDC_TOKEN_AUTH_METHOD != "client_secret_basic":
            return super().get_token(payload)
        client = (quote_plus(payload.pop("client_id")), quote_plus(payload.pop("client_secret")))
        response = requests.post(self.OIDC_OP_TOKEN_ENDPOINT, payload, auth=client, timeout=settings.OIDC_TIMEOUT)
        self.raise_token_response_error(response)
        return response.json()

    def get_payload_data(self, token: str, key: jwt.PyJWK) -> dict[str, Any]:
        return jwt.decode(token, key, [self.OIDC_RP_SIGN_ALGO], audience=self.OIDC_RP_CLIENT_ID, leeway=CLOCK_LEEWAY)

    def verify_claims(self, claims: dict[str, Any]) -> bool:
        if not (email := claims.get("email")):
            raise Refused(
                "Campus sign-in didn't send your email address, which is how you are known here. "
                "Use your password, or ask whoever runs campus sign-in to release it."
            )
        if claims.get("email_verified", True) not in (True, "true"):
            raise Refused(f"Your campus account marks {email} as not verified. Verify it there, or use your password.")
        return True

    def get_user(self, user_id: int) -> User | None:
        return User.objects.filter(pk=user_id, is_active=True).first()


def is_campus_sign_in(request: HttpRequest, credentials: object = None) -> bool:
    """It has no password to guess and no username, so a lockout would only shut out everyone at that address."""
    return request.resolver_match is not None and request.resolver_match.func is finish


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
        except Refused as refusal:
            return _back(request, str(refusal))
        except (OSError, jwt.PyJWTError, SuspiciousOperation) as error:
            logger.warning("Campus sign-in failed: %s", error)
    return _back(request, "Campus sign-in didn't go through. Try again, or use your password.")
