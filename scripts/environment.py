"""The checkout's own virtual environment. Only the standard library is at hand here."""

import hashlib
import os
import platform
import shutil
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = BIN / ("python.exe" if os.name == "nt" else "python")
OLDEST_PYTHON = (3, 11)
NEWEST_PYTHON, NEWEST_ON_INTEL_MAC = (3, 14), (3, 13)  # known to have wheels; a newer one is still tried


def install(extras: str = "") -> None:
    """Make .venv and install the checkout in it. Done again only when pyproject.toml changes or the folder moves."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"Coursewright needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT) + extras.encode()).hexdigest()
    stamp = VENV / f"installed-{digest[:16]}"
    if stamp.exists() and PYTHON.exists():
        return
    print("Installing into .venv. The first time takes a few minutes.", flush=True)
    new = not VENV.exists()
    usable = PYTHON.exists() and not subprocess.run([PYTHON, "-m", "pip", "--version"], capture_output=True).returncode
    if not usable and subprocess.call([sys.executable, "-m", "venv", VENV]):
        sys.exit("Python couldn't make .venv. On Debian, install python3-venv.")
    # With wheels alone, pip goes back to a release that has one, and never tries to compile LLVM.
    pip = [PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "--only-binary=:all:"]
    if subprocess.call([*pip, "--editable", f".[{extras}]" if extras else "."], cwd=ROOT):
        if new:
            shutil.rmtree(VENV, ignore_errors=True)  # or the next try would use this Python again
        advice = which_python(sys.version_info[:2], sysconfig.get_platform(), platform.machine())
        sys.exit(f"The install failed. {advice}{'' if new else ' To change Python, delete .venv first.'}")
    stamp.touch()


def which_python(version: tuple, built_for: str, processor: str) -> str:
    """What to do about a failed install, going by where OR-Tools and Numba have wheels."""
    intel_mac = built_for.startswith("macosx") and processor == "x86_64"
    newest = NEWEST_ON_INTEL_MAC if intel_mac else NEWEST_PYTHON
    wanted = "Python {}.{} to {}.{}".format(*OLDEST_PYTHON, *newest)
    if built_for in ("win-arm64", "win32"):
        return f"OR-Tools and Numba need an x64 Python on Windows, even on ARM. Install the 64-bit (x64) {wanted}."
    if version > newest:
        return "OR-Tools or Numba may have no build for Python {}.{} here. Use {}.".format(*version, wanted)
    return f"If it found no version of a package, use a 64-bit {wanted}. Otherwise mend the above, and try again."


def hand_over(*arguments: str) -> None:
    """Become the environment's Python, so that signals and the exit status are the program's own."""
    if os.name != "nt":
        os.execv(PYTHON, [str(PYTHON), *arguments])
    signal.signal(signal.SIGINT, lambda *_: None)  # the console sends Ctrl-C to the program too
    sys.exit(subprocess.call([PYTHON, *arguments]))
