#!/usr/bin/env python3
"""Install what the tests need in .venv, and run them. Options go to pytest."""

import os
import shutil
import subprocess
import sys
from contextlib import suppress

from environment import PYTHON, ROOT, hand_over, install

DOWNLOAD_SECONDS = 300


def fetch_chromium() -> None:
    """Unless the machine has one. If it can't be had, the browser tests are skipped, and say so."""
    if not any(map(shutil.which, (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"))):
        with suppress(subprocess.TimeoutExpired):
            subprocess.call([PYTHON, "-m", "playwright", "install", "chromium"], timeout=DOWNLOAD_SECONDS)


if __name__ == "__main__":
    install("test,benchmarks")
    fetch_chromium()
    os.chdir(ROOT)
    hand_over("-m", "pytest", *sys.argv[1:])
