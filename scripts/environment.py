"""The checkout's own virtual environment. Only the standard library is at hand here."""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = BIN / ("python.exe" if os.name == "nt" else "python")
OLDEST_PYTHON = (3, 11)


def install(extras: str = "") -> None:
    """Make .venv and install the checkout in it. Done again only when pyproject.toml changes or the folder moves."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"Coursewright needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT) + extras.encode()).hexdigest()
    stamp = VENV / f"installed-{digest[:16]}"
    if stamp.exists() and PYTHON.exists():
        return
    print("Installing into .venv. The first time takes a few minutes.", flush=True)
    if not PYTHON.exists() or subprocess.run([PYTHON, "-m", "pip", "--version"], capture_output=True).returncode:
        _step([sys.executable, "-m", "venv", VENV], "Python couldn't make .venv. On Debian, install python3-venv.")
    pip = [PYTHON, "-m", "pip", "install", "--disable-pip-version-check"]
    _step([*pip, "--editable", f".[{extras}]" if extras else "."], "The install failed. Mend the above, and try again.")
    stamp.touch()


def hand_over(*arguments: str) -> None:
    """Become the environment's Python, so that signals and the exit status are the program's own."""
    if os.name != "nt":
        os.execv(PYTHON, [str(PYTHON), *arguments])
    signal.signal(signal.SIGINT, lambda *_: None)  # the console sends Ctrl-C to the program too
    sys.exit(subprocess.call([PYTHON, *arguments]))


def _step(command: list, trouble: str) -> None:
    if subprocess.call(command, cwd=ROOT):
        sys.exit(trouble)
