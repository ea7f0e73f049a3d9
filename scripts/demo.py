#!/usr/bin/env python3
"""Install Coursewright in .venv, and serve it with the demo. Options, such as --port, go to `coursewright serve`."""

import os
import sys

from environment import ROOT, hand_over, install

if __name__ == "__main__":
    install()
    data = os.environ.get("COURSEWRIGHT_DATA") or str(ROOT / "data")
    where = [] if os.environ.get("DATABASE_URL", "").strip() else ["--data", data]
    hand_over("-m", "coursewright", "serve", "--demo", *where, *sys.argv[1:])
