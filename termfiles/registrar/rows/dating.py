"""From which day to which a row meets."""

from __future__ import annotations

import re
from datetime import date

from solver import Dates
from termfiles.errors import quoted
from termfiles.registrar.cells.dates import find_dates, with_year
from termfiles.registrar.cells.hours import lines_of
from termfiles.registrar.cells.words import is_blank
from termfiles.registrar.results import Kind
from termfiles.registrar.roles import Role
from termfiles.registrar.rows.cells import Cells
from termfiles.registrar.rows.offerings import Offering

_PART_OF_TERM = re.compile(r"(?i)half|\b[5-8] ?-?w|\b(?:1st|2nd|first|second)\b|mini|\d/\d")

Days = tuple[date, ...]


def read_dates(cells: Cells, offering: Offering, day_first: bool, year: int) -> list[Days]:
    """Sets the dates from the first group's start to the last one's end, and returns each group's own."""

    def dated(texts: list[str]) -> list[Days]:
        return [find_dates(with_year(text, year), day_first) for text in texts]

    pairs = [" to ".join(each) for each in _ends(cells)]
    sessions = [line for text in cells.all(Role.DATES) if not is_blank(text) for line in lines_of(text)]
    beside_times = dated([line for text in cells.all(Role.MEETINGS) for line in lines_of(text)])
    ends = [sum(dated(each), ()) or dated([pair])[0] for each, pair in zip(_ends(cells), pairs, strict=True)]
    for groups in (beside_times, ends, dated(sessions)):
        ranges = [days for days in groups if len(days) > 1 and days[0] <= days[-1]]
        if days := [day for each in [each for each in ranges if each[0] != each[-1]] or ranges for day in each]:
            offering.dates = Dates(min(days), max(days))
            return groups
    session = " ".join(sessions)
    if any(len(each) > 1 for each in _ends(cells)) or any(dated(sessions)) or _PART_OF_TERM.search(session):
        written = offering.unread_dates = quoted(", ".join(pairs) or session)
        offering.note(Kind.DATES, f"has {written}, which is not a first and a last date. It runs all term.")
    return []


def _ends(cells: Cells) -> list[list[str]]:
    groups = ([text for text in each if not is_blank(text)] for each in cells.groups(Role.START_DATE, Role.END_DATE))
    return [each for each in groups if each]
