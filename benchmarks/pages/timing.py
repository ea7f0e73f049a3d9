"""Timing requests inside the process, from the first middleware to the last byte."""

import gc
import sys
import time
from collections.abc import Iterator, Mapping
from statistics import median
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.core.cache import cache
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

_WORTH_REPEATING = (150, 1000)  # ms cold: a page that is far from the target either way is timed once


class _Sample(NamedTuple):
    ms: float
    processor: float
    queries: int


def time_pages(user: User, addresses: Mapping[str, str], repeats: int) -> Iterator[dict[str, Any]]:
    """Routes that only take a POST, or that send the user on, are passed over. A page that crashes raises."""
    client = Client(SERVER_NAME="localhost")
    client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
    for name, address in addresses.items():
        response = client.get(address)  # this one imports modules and compiles templates
        download = "Content-Disposition" in response
        if response.status_code in (302, 405):
            continue
        if response.status_code != 200:
            print(f"Not timed: {address} answered {response.status_code}.")
            continue
        cold = [_sample(client, address, cold=True)]
        if not download and _WORTH_REPEATING[0] < cold[0].ms < _WORTH_REPEATING[1]:
            cold += [_sample(client, address, cold=True) for _ in range(repeats - 1)]
        warm = [_sample(client, address, cold=False) for _ in cold]
        yield {
            "name": name,
            "download": download,
            "cold": median(each.ms for each in cold),
            "warm": median(each.ms for each in warm),
            "cold_processor": median(each.processor for each in cold),
            "processor": median(each.processor for each in warm),
            "cold_queries": cold[-1].queries,
            "queries": warm[-1].queries,
            "bytes": len(response.getvalue()),
        }


def _sample(client: Client, address: str, *, cold: bool) -> _Sample:
    if cold:
        _forget()
    with CaptureQueriesContext(connection) as queries:
        began, used = time.perf_counter(), time.process_time()
        client.get(address).getvalue()
        return _Sample(1000 * (time.perf_counter() - began), 1000 * (time.process_time() - used), len(queries))


def _forget() -> None:
    """Empty every cache of the application, as in a process that has not yet met this term."""
    cache.clear()
    for name, module in list(sys.modules.items()):
        for value in vars(module).values() if name.startswith(("scheduler.", "solver.")) else ():
            if hasattr(type(value), "cache_clear"):
                value.cache_clear()
    gc.collect()
