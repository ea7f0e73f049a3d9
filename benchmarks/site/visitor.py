"""Someone using the site over HTTP."""

from __future__ import annotations

from contextlib import suppress
from urllib.parse import urlsplit

import requests

PATIENCE = 60  # seconds


class Visitor:
    def __init__(self, address: str) -> None:
        self.address, self.session = address, requests.Session()
        self.session.trust_env = False  # no proxy stands between here and loopback
        self.session.headers["Connection"] = "close"  # or a request could race the server's end of an idle connection

    def get(self, path: str) -> requests.Response:
        return self.session.get(self.address + path, timeout=PATIENCE)

    def post(self, path: str, **fields: object) -> requests.Response:
        fields["csrfmiddlewaretoken"] = self.session.cookies["csrftoken"]
        return self.session.post(self.address + path, {k: str(v) for k, v in fields.items()}, timeout=PATIENCE)

    def sign_in(self, username: str, password: str) -> Visitor:
        self.get("/sign-in/")
        if "Sign out" not in self.post("/sign-in/", username=username, password=password).text:
            raise PermissionError(f"{username} could not sign in.")
        return self

    def start_run(self, plan: int, **options: object) -> int:
        page = self.post(f"/plans/{plan}/runs/new/", **options)
        if not (path := urlsplit(page.url).path).startswith("/runs/"):
            raise RuntimeError(f"The run was refused ({page.status_code}):\n{page.text}")
        return int(path.split("/")[2])

    def has_ended(self, run: int) -> bool:
        return bool(self.get(f"/runs/{run}/progress/").json()["ended"])


def is_ready(address: str) -> bool:
    with suppress(requests.ConnectionError):
        return Visitor(address).get("/healthz").ok
    return False
