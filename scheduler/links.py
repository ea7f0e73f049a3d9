"""Addresses of the site, for mail."""

from django.conf import settings
from django.http import HttpRequest


def absolute_address(request: HttpRequest, path: str) -> str:
    return settings.SITE_URL.rstrip("/") + path if settings.SITE_URL else request.build_absolute_uri(path)
