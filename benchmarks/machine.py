"""The hardware and versions behind a table."""

import platform
import re
from importlib.metadata import version
from pathlib import Path

from solver.running.run import usable_cores


def describe_machine() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", info.read_text()) if info.exists() else None
    processor = model[1] if model else platform.machine()
    software = f"Python {platform.python_version()}, Numba {version('numba')}, OR-Tools {version('ortools')}"
    return f"{usable_cores()} cores of {processor}, {platform.system()}, {software}"
