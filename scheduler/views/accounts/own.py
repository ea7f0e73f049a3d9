"""A user's own page: roles, password and API tokens."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from scheduler.domain.accounts.tokens import create_token, revoke_token
from scheduler.forms.accounts import TokenForm
from scheduler.views.guards import FORM, Request
from scheduler.views.requests import posted


@never_cache
@require_http_methods(FORM)
def account(request: Request) -> HttpResponse:
    form, secret = TokenForm(posted(request)), ""
    if form.is_valid():
        form, secret = TokenForm(), create_token(request.user, form.cleaned_data["name"])
    memberships = request.user.memberships.select_related("department").order_by("department")
    return render(request, "accounts/account.html", {"form": form, "secret": secret, "memberships": memberships})


@require_POST
def token_revoke(request: Request, pk: int) -> HttpResponse:
    token = get_object_or_404(request.user.api_tokens.all(), pk=pk)
    revoke_token(request.user, token)
    messages.success(request, f"The token “{token}” no longer works.")
    return redirect("account")
