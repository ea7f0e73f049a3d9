"""Starting, watching and ending the processes of a site."""

from __future__ import annotations

import os
import signal
import socket
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from time import monotonic, sleep
from typing import Any, TypeVar

T = TypeVar("T")
ROOT = Path(__file__).parents[2]
_SETTINGS = (
    "COURSEWRIGHT_",
    "CELERY_",
    "DJANGO_",
    "OIDC_",
    "EMAIL_",
    "TEST_",
    "DATABASE_URL",
    "BROKER_URL",
    "REDIS_URL",
)


def clean_environment(**settings: object) -> dict[str, str]:
    """Without this shell's own settings, which may point at a real site."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith(_SETTINGS)}
    return kept | {name: str(value) for name, value in settings.items()}


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def wait_for(look: Callable[[], T | None], what: str, seconds: float = 120) -> T:
    until = monotonic() + seconds
    while not (found := look()):
        if monotonic() > until:
            raise TimeoutError(f"Waited {seconds} s for {what}.")
        sleep(0.1)
    return found


def run_python(*arguments: object, env: Mapping[str, str]) -> subprocess.CompletedProcess[str]:
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, env=env, cwd=ROOT, capture_output=True, text=True, timeout=300)


class Process:
    """In a process group of its own, with its output in ``log``."""

    def __init__(self, command: Sequence[object], log: Path, **options: Any) -> None:
        self.log = log
        options = {"cwd": ROOT, "stdin": subprocess.DEVNULL, "stderr": subprocess.STDOUT} | options
        with log.open("w") as output:
            self.popen = subprocess.Popen(list(map(str, command)), stdout=output, start_new_session=True, **options)

    def wait_until(self, ready: Callable[[], T | None]) -> T:
        def look() -> T | None:
            if self.popen.poll() is not None:
                raise RuntimeError(f"{self.popen.args!r} ended:\n{self.log.read_text()}")
            return ready()

        return wait_for(look, f"{self.popen.args!r} to be ready")

    def end(self, how: int = signal.SIGTERM) -> int:
        self.popen.send_signal(how)
        return self.popen.wait(60)

    def kill(self) -> None:
        """With its children, and with no chance to tidy up."""
        if self.popen.poll() is None and sys.platform != "win32":
            with suppress(ProcessLookupError):
                os.killpg(self.popen.pid, signal.SIGKILL)
        self.popen.kill()
        self.popen.wait()
