"""Managing users."""

from django.contrib import messages
from django.contrib.auth.models import User
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from scheduler.access import Action
from scheduler.domain.accounts.users import make_password_link, save_user
from scheduler.domain.errors import Refused
from scheduler.forms.accounts import UserForm
from scheduler.views.guards import FORM, POST, Request, guard
from scheduler.views.requests import posted


@guard(Action.ADMINISTER)
def users(request: Request) -> HttpResponse:
    found = User.objects.prefetch_related("memberships__department").order_by("-is_active", "username")
    for word in request.GET.get("q", "").replace("\0", "").split():
        columns = ("username", "first_name", "last_name", "email", "memberships__department__name")
        found = found.filter(Q.create([(f"{column}__icontains", word) for column in columns], Q.OR)).distinct()
    return render(request, "accounts/users.html", {"page": Paginator(found, 50).get_page(request.GET.get("page"))})


@guard(Action.ADMINISTER, methods=FORM)
def user_new(request: Request) -> HttpResponse:
    return _edit(request, User())


@guard(Action.ADMINISTER, User, FORM)
def user_edit(request: Request, person: User) -> HttpResponse:
    return _edit(request, person)


def _edit(request: Request, person: User) -> HttpResponse:
    new, title = not person.pk, person.get_full_name() or person.username or "New user"
    form = UserForm(posted(request), instance=person)
    if form.is_valid():
        try:
            save_user(request.user, person, form.roles())
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            messages.success(request, f"{person.username} is saved.")
            return _password_link(request, person) if new else redirect("users")
    return render(request, "accounts/user.html", {"form": form, "person": person, "title": title, "tab": "users"})


@guard(Action.ADMINISTER, User, POST)
def user_password_link(request: Request, person: User) -> HttpResponse:
    return _password_link(request, person)


@never_cache
def _password_link(request: Request, person: User) -> HttpResponse:
    link = request.build_absolute_uri(make_password_link(request.user, person))
    return render(request, "accounts/password_link.html", {"person": person, "link": link, "tab": "users"})
