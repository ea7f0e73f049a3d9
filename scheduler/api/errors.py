"""The one shape of every error."""

import sys
from collections.abc import Iterator
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import SuspiciousOperation
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views import defaults
from django.views.decorators.csrf import csrf_exempt
from rest_framework import exceptions, serializers
from rest_framework.response import Response
from rest_framework.views import exception_handler

from scheduler.domain.errors import Invalid, Refused, Stale
from termfiles import BadFile


class ErrorDetailSerializer(serializers.Serializer[Any]):
    code = serializers.CharField(help_text="For programs: invalid, refused, stale, not_found, permission_denied...")
    message = serializers.CharField(help_text="For people.")
    details = serializers.DictField(
        child=serializers.ListField(child=serializers.CharField()), help_text="Messages by field. It may be empty."
    )


class ErrorSerializer(serializers.Serializer[Any]):
    error = ErrorDetailSerializer()


def _error(code: str, message: str, details: dict[str, list[str]] | None = None) -> dict[str, Any]:
    return {"error": {"code": code, "message": message, "details": details or {}}}


def _invalid(details: dict[str, list[str]]) -> Response:
    message = " ".join(f"{field}: {text}" for field, texts in details.items() for text in texts)
    return Response(_error("invalid", message, details), 400)


def _flat(detail: Any, path: str = "") -> Iterator[tuple[str, str]]:
    """Nested messages, under names such as ``team.0.share``."""
    if isinstance(detail, str):
        yield path or "body", str(detail)
        return
    for name, each in detail.items() if isinstance(detail, dict) else enumerate(detail):
        nameless = name == "non_field_errors" or (isinstance(detail, list) and isinstance(each, str))
        yield from _flat(each, path if nameless else f"{path}.{name}".lstrip("."))


def answer_error(error: Exception, context: dict[str, Any]) -> Response | None:
    match error:
        case Invalid():
            return _invalid(error.fields)
        case BadFile():
            return _invalid({"files": list(error.messages)})
        case Refused():
            return Response(_error("stale" if isinstance(error, Stale) else "refused", str(error)), 409)
        case exceptions.ValidationError():
            details: dict[str, list[str]] = {}
            for field, message in _flat(error.detail):
                details.setdefault(field, []).append(message)
            return _invalid(details)
        case SuspiciousOperation():
            error = exceptions.ParseError("The request is too large, or has too many parts.")
    if response := exception_handler(error, context):
        detail = response.data["detail"]
        response.data = _error(detail.code, str(detail))
    return response


@csrf_exempt
@login_not_required
def unknown_address(request: HttpRequest) -> JsonResponse:
    message = "The API has no such address. Addresses start with /api/v1/ and end with a slash."
    return JsonResponse(_error("not_found", message), status=404)


def server_error(request: HttpRequest) -> HttpResponse:
    """For the whole site: whatever goes wrong, a program is answered in JSON and a person with a page."""
    if not request.path.startswith("/api/v1/"):
        return defaults.server_error(request)
    if isinstance(sys.exception(), OperationalError | InterfaceError):
        message = "The database isn't answering. Try again shortly, and if this lasts, tell your administrator."
        return JsonResponse(_error("unavailable", message), status=503, headers={"Retry-After": "10"})
    return JsonResponse(_error("server_error", "Something went wrong. The cause is in the server's log."), status=500)
