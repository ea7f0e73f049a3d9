"""Signing in with a password, and getting a new one."""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from ipaddress import ip_address
from typing import Any

from axes.utils import reset
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views as auth
from django.contrib.auth.forms import PasswordResetForm
from django.contrib.auth.models import User
from django.contrib.messages.views import SuccessMessageMixin
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse
from django.urls import reverse_lazy

SECONDS_BETWEEN_MAILS = 300


def client_address(request: HttpRequest) -> str | None:
    """Behind the campus's HTTPS proxy, the last address in X-Forwarded-For is the one that the proxy saw."""
    forwarded = request.headers.get("X-Forwarded-For", "") if settings.SECURE_PROXY_SSL_HEADER else ""
    for address in (forwarded.rpartition(",")[2].strip(), request.META.get("REMOTE_ADDR", "")):
        with suppress(ValueError):
            return str(ip_address(address))
    return None


class SignIn(auth.LoginView):
    template_name = "accounts/sign_in.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(campus_sign_in=bool(settings.OIDC_RP_CLIENT_ID), **kwargs)


class ChangePassword(SuccessMessageMixin, auth.PasswordChangeView):
    template_name = "accounts/password.html"
    title = "Change your password"
    success_url = reverse_lazy("account")
    success_message = "Your password is changed. Your other browsers are signed out, and any API tokens are revoked."


class _ResetForm(PasswordResetForm):
    def get_users(self, email: str) -> Iterator[User]:
        """Nobody, if the address was mailed a moment ago: the form must not be a way to flood it."""
        key = f"reset-{hashlib.sha256(email.lower().encode()).hexdigest()}"
        if settings.EMAIL_HOST and cache.add(key, True, SECONDS_BETWEEN_MAILS):
            yield from User.objects.filter(email__iexact=email, is_active=True)


class AskForReset(SuccessMessageMixin, auth.PasswordResetView):
    form_class = _ResetForm
    template_name = "accounts/forgot_password.html"
    subject_template_name = "accounts/reset_subject.txt"
    email_template_name = "accounts/reset_mail.txt"
    success_url = reverse_lazy("sign_in")
    success_message = "If that address belongs to a user, a link to choose a new password is on its way."

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(can_mail=bool(settings.EMAIL_HOST), **kwargs)


class ChoosePassword(auth.PasswordResetConfirmView):
    template_name = "accounts/password.html"
    title = "Choose a password"
    success_url = reverse_lazy("sign_in")

    def form_valid(self, form: Any) -> HttpResponse:
        reset(username=form.user.username)
        messages.success(self.request, f"Your password is set. Sign in as {form.user.username}.")
        return super().form_valid(form)
