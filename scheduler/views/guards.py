"""Putting ``scheduler.access`` in front of a view."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Model
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.views.decorators.http import require_http_methods

from scheduler import access
from scheduler.access import Action
from scheduler.models import Plan

View = Callable[..., HttpResponseBase]
GET, POST, FORM = ("GET", "HEAD"), ("POST",), ("GET", "HEAD", "POST")


class Request(HttpRequest):
    """A request from someone who has signed in. ``plan`` is set when the page belongs to one."""

    user: User
    plan: Plan


def guard(action: Action, model: type[Model] | None = None, methods: tuple[str, ...] = GET) -> Callable[[View], View]:
    """With a model, the route's ``pk`` is fetched, checked and passed to the view after the request."""

    def decorate(view: View) -> View:
        @require_http_methods(methods)
        @wraps(view)
        def guarded(request: Request, **arguments: Any) -> HttpResponseBase:
            if model is None:
                access.require(request.user, action)
                return view(request, **arguments)
            subject = access.fetch(request.user, action, model, arguments.pop("pk"))
            if plan := subject if isinstance(subject, Plan) else getattr(subject, "plan", None):
                request.plan = plan
            return view(request, subject, **arguments)

        guarded.guards = model  # type: ignore[attr-defined]  # what the route's pk stands for
        return guarded

    return decorate


class _May:
    def __init__(self, request: HttpRequest) -> None:
        self._request = request

    def __getitem__(self, action: str) -> bool:
        return access.can(self._request.user, Action(action), getattr(self._request, "plan", None))


def page_context(request: HttpRequest) -> dict[str, Any]:
    """Every template gets ``plan`` and ``may``, as in ``{% if may.edit %}``."""
    return {"plan": getattr(request, "plan", None), "may": _May(request)}
