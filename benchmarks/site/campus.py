"""The site as a campus runs it, with the commands of docker-compose.yml."""

from __future__ import annotations

import sys
from contextlib import ExitStack
from itertools import count
from pathlib import Path
from secrets import token_urlsafe

from benchmarks.site.processes import Process, clean_environment, free_port
from benchmarks.site.services import Postgres, Redis
from benchmarks.site.visitor import is_ready


class Campus:
    """Starts with PostgreSQL and Redis alone. All that it starts ends with ``stack``."""

    def __init__(self, stack: ExitStack, folder: Path, **settings: object) -> None:
        self._stack, self._folder, self._numbers = stack, folder, count(1)
        self.postgres = Postgres()
        stack.callback(self.postgres.close)
        self.redis = Redis(folder)
        stack.callback(self.redis.close)
        self.address = f"http://127.0.0.1:{free_port()}"
        self.env = clean_environment(
            DATABASE_URL=self.postgres.url,
            CELERY_BROKER_URL=self.redis.url,
            COURSEWRIGHT_URL=self.address,
            SECRET_KEY=token_urlsafe(50),
            **settings,
        )

    def start_web(self) -> Process:
        bind = f"--bind={self.address.removeprefix('http://')}"
        web = self._start("web", "gunicorn", "config.wsgi", bind, "--workers=3", "--threads=4", "--timeout=120")
        web.wait_until(lambda: is_ready(self.address))
        return web

    def start_worker(self) -> Process:
        name = f"worker-{next(self._numbers)}"
        worker = self._start(name, "celery", "-A", "config", "worker", "--loglevel=info", f"--hostname={name}@test")
        worker.wait_until(lambda: f"{name}@test ready" in worker.log.read_text())
        return worker

    def _start(self, name: str, *command: str) -> Process:
        process = Process([sys.executable, "-m", *command], self._folder / f"{name}.log", env=self.env)
        self._stack.callback(process.kill)
        return process
