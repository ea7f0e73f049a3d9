"""Reading what a page sent."""

from typing import Any

from django.http import HttpRequest
from django.utils.http import url_has_allowed_host_and_scheme


def posted(request: HttpRequest) -> Any:
    """A form's data, or ``None`` when it is only being shown."""
    return request.POST if request.method == "POST" else None


def way_back(request: HttpRequest, default: str) -> str:
    """The page of this site that the user came from, with its search and order, if it said so in ``next``."""
    address = request.GET.get("next") or request.POST.get("next", "")
    local = address.startswith("/") and address.isprintable() and url_has_allowed_host_and_scheme(address, None)
    return address if local else default
