"""What the people of the load benchmark do."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import partial
from html import unescape
from random import Random
from time import monotonic, sleep
from typing import NamedTuple

import requests

from benchmarks.site.visitor import Visitor

PAUSE = (1, 5)  # seconds between one person's clicks
SAVING, GOING_BACK = 0.05, 0.2  # shares of clicks


class Timing(NamedTuple):
    kind: str
    seconds: float
    error: str


def watch(visitor: Visitor, run: int, until: float) -> Iterator[Timing]:
    while monotonic() < until:
        yield _timed("Watch a run", partial(visitor.get, f"/runs/{run}/progress/"))[0]
        sleep(1)


def browse(visitor: Visitor, plan: int, until: float, rng: Random) -> Iterator[Timing]:
    """Follow a random link of each page. Now and then go back to the overview, or add a professor."""
    links: list[str] = []
    while True:
        sleep(rng.uniform(*PAUSE))
        if monotonic() > until:
            return
        if rng.random() < SAVING:
            fields = {"name": f"Visitor {rng.getrandbits(48)}", "credit_target": 0, "release_credits": 0}
            timing, page = _timed("Save a form", partial(visitor.post, f"/plans/{plan}/professors/new/", **fields))
        else:
            path = rng.choice(links) if links and rng.random() > GOING_BACK else f"/plans/{plan}/"
            timing, page = _timed("Open a page", partial(visitor.get, path))
        links = sorted({unescape(link) for link in re.findall(r'<a [^>]*href="(/[^"]*)"', page)})
        yield timing


def _timed(kind: str, ask: Callable[[], requests.Response]) -> tuple[Timing, str]:
    began = monotonic()
    try:
        response = ask()
    except requests.RequestException as error:
        return Timing(kind, monotonic() - began, repr(error)), ""
    timing = Timing(kind, monotonic() - began, "" if response.ok else f"{response.status_code} at {response.url}")
    return timing, response.text if "html" in response.headers.get("Content-Type", "") else ""
