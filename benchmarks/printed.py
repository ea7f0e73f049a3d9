"""Tables 4.2 to 4.11 of Dahiya's thesis, in printed.csv. Shares and CPU seconds are means over its three starts."""

from __future__ import annotations

import csv
from pathlib import Path
from typing import NamedTuple


class Printed(NamedTuple):
    tolerance: str
    professors: str
    balance: str
    sections: str
    start: str
    penalty: str
    course_shares: str
    professor_shares: str
    cpu_seconds: str

    @property
    def term(self) -> str:
        return f"{self.balance}-{self.professors}"


PRINTED = [Printed(**row) for row in csv.DictReader(Path(__file__).with_suffix(".csv").read_text().splitlines())]
