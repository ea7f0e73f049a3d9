"""Settings that can't work are refused at start-up."""

import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.core import checks

_LEAST = {
    "RUNS_AT_ONCE": 1,
    "RUNS_A_DEPARTMENT": 1,
    "RUN_MOST_SECONDS": 1,
    "RUN_MOST_WORKERS": 1,
    "WORKER_LOST_AFTER": 2,
    "RUN_GIVEN_UP_AFTER": 2,
}
_BROKERS = {"redis", "rediss", "redis+socket", "sentinel", "amqp", "amqps", "pyamqp"}
_VERIFYING = re.compile("required|optional|none|CERT_(REQUIRED|OPTIONAL|NONE)")  # Celery takes any other word for none


@checks.register()
def check_runs(**_: Any) -> list[checks.CheckMessage]:
    return [*_limits(), *_services()]


def _limits() -> Iterator[checks.CheckMessage]:
    for name, least in _LEAST.items():
        if (value := getattr(settings, name)) < least:
            yield checks.Error(f"COURSEWRIGHT_{name} is {value}.", f"Set it to {least} or more.", id="scheduler.E001")


def _services() -> Iterator[checks.CheckMessage]:
    engine = settings.DATABASES["default"]["ENGINE"].rpartition(".")[2]
    if engine not in {"postgresql", "sqlite3"}:
        hint = "Write it like postgres://user:password@host/name."
        yield checks.Error("DATABASE_URL names neither PostgreSQL nor SQLite.", hint, id="scheduler.E002")
    if settings.BROKER_URL and not _is_broker(settings.BROKER_URL):
        hint = "Write CELERY_BROKER_URL like redis://localhost:6379/0, or leave it unset for the built-in runner."
        yield checks.Error("The broker's address can't be understood.", hint, id="scheduler.E003")
    elif settings.BROKER_URL.lower().startswith("sentinel:") and not settings.BROKER_MASTER_NAME:
        hint = "Set CELERY_BROKER_MASTER_NAME to the name in the sentinels' own settings, such as mymaster."
        yield checks.Error("The broker is behind sentinels, but its master has no name.", hint, id="scheduler.E004")
    elif any(not _VERIFYING.fullmatch(each) for each in re.findall(r"[?&]ssl_cert_reqs=([^&;]+)", settings.BROKER_URL)):
        hint = "Remove it to verify the broker's certificate, or write required or none."
        yield checks.Error("The broker's ssl_cert_reqs can't be understood.", hint, id="scheduler.E005")
    elif settings.BROKER_URL and engine == "sqlite3":
        hint = "Set DATABASE_URL too, or unset CELERY_BROKER_URL, BROKER_URL and REDIS_URL for the built-in runner."
        text = "A broker is set but the data is in SQLite, so runs wait for a Celery worker on this same machine."
        yield checks.Warning(text, hint, id="scheduler.W001")


def _is_broker(url: str) -> bool:
    try:
        address = urlsplit(url.partition(";")[0])
        return address.scheme in _BROKERS and address.port != 0
    except ValueError:
        return False
