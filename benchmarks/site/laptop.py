"""The site as `coursewright serve` runs it."""

from __future__ import annotations

import re
import sys
from pathlib import Path

from benchmarks.site.processes import Process, clean_environment


class Laptop(Process):
    """``password`` is the admin's, if this start printed one."""

    def __init__(self, folder: Path, *options: object, **settings: object) -> None:
        command = [sys.executable, "-m", "coursewright", "serve", "--port", 0, "--data", folder / "data", *options]
        super().__init__(command, folder / "serve.log", env=clean_environment(**settings))
        self.wait_until(lambda: "Ctrl-C" in self.log.read_text())
        self.address = re.findall(r"http://[\d.:]+", self.log.read_text())[0]
        self.password = "".join(re.findall(r"Password: (\S+)", self.log.read_text()))
