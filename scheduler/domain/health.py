"""Whether the database, the broker and the workers are answering."""

from django.conf import settings
from django.core.cache import cache
from django.db import Error

from scheduler import broker
from scheduler.domain.runs.workers import has_workers

REMEMBERED = 3  # seconds, so that a silent broker can't tie up the web's threads


def check_health() -> dict[str, bool]:
    """A database that has no tables yet is not well. Without a broker in the settings, none is reported."""
    try:
        parts = {"database": True, "workers": has_workers()}
    except Error:
        parts = {"database": False, "workers": False}
    if settings.BROKER_URL:
        parts["broker"] = bool(cache.get_or_set("broker-is-reachable", broker.is_reachable, REMEMBERED))
    return parts
