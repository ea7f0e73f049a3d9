"""Private PostgreSQL and Redis servers, which may be stopped at will."""

from __future__ import annotations

import os
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import psycopg
import redis
from psycopg.rows import namedtuple_row

from benchmarks.site.processes import Process, free_port


def find_postgres() -> Path | None:
    """The folder of the server's programs, which Debian keeps off the path."""
    places = [os.environ.get("PATH", ""), *sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin")), reverse=True)]
    found = shutil.which("postgres", path=os.pathsep.join(places))
    return Path(found).resolve().parent if found and os.name == "posix" else None


def find_redis() -> str | None:
    return shutil.which("redis-server") if os.name == "posix" else None


class Postgres:
    def __init__(self) -> None:
        self._programs = find_postgres() or Path()
        self._folder, self._port = Path(tempfile.mkdtemp(prefix="coursewright-postgres-")), free_port()
        self._as: dict[str, Any] = {"cwd": self._folder}
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            shutil.chown(self._folder, "postgres")
            self._as["user"] = "postgres"
        options = ["--auth=trust", "--username=coursewright", "--encoding=UTF8", "--no-locale", "--no-sync"]
        subprocess.run([self._programs / "initdb", *options, "data"], check=True, capture_output=True, **self._as)
        self.url = f"postgres://coursewright@127.0.0.1:{self._port}/postgres"
        self.start()

    def start(self) -> None:
        options = ["-D", "data", "-h", "127.0.0.1", "-p", self._port, "-k", "", "-F"]
        self._process = Process([self._programs / "postgres", *options], self._folder / "log", **self._as)
        self._process.wait_until(self._answers)

    def crash(self) -> None:
        self._process.end(signal.SIGQUIT)

    def close(self) -> None:
        self.crash()
        shutil.rmtree(self._folder)

    def query(self, statement: Any, *values: object) -> list[Any]:
        with psycopg.connect(self.url, autocommit=True, row_factory=namedtuple_row) as connection:
            cursor = connection.execute(statement, values)
            return cursor.fetchall() if cursor.description else []

    def _answers(self) -> bool:
        try:
            return bool(self.query("SELECT 1"))
        except psycopg.OperationalError:
            return False


class Redis:
    def __init__(self, folder: Path) -> None:
        self._folder, self._port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self._port}/0"
        self.client = redis.Redis.from_url(self.url, socket_timeout=5)
        self.start()

    def start(self) -> None:
        command = [find_redis(), "--bind", "127.0.0.1", "--port", self._port, "--save", ""]
        self.process = Process(command, self._folder / "redis.log", cwd=self._folder)
        self.process.wait_until(lambda: "Ready to accept" in self.process.log.read_text())

    def close(self) -> None:
        self.process.kill()
