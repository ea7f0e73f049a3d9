"""From which day to which a row meets."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from datetime import date
from functools import lru_cache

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
Texts = tuple[str, ...]


def read_dates(cells: Cells, offering: Offering, day_first: bool, year: int) -> Sequence[Days]:
    """Sets the dates from the first group's start to the last one's end, and returns each group's own."""
    ends = tuple(cells.groups(Role.START_DATE, Role.END_DATE))
    sessions, patterns = tuple(cells.all(Role.DATES)), tuple(cells.all(Role.MEETINGS))
    offering.dates, groups, offering.unread_dates = _read(ends, sessions, patterns, day_first, year)
    if offering.unread_dates:
        reason = f"has {offering.unread_dates}, which is not a first and a last date. It runs all term."
        offering.note(Kind.DATES, reason)
    return groups


@lru_cache(maxsize=4096)
def _read(
    ends: tuple[Texts, ...], sessions: Texts, patterns: Texts, day_first: bool, year: int
) -> tuple[Dates | None, Sequence[Days], str]:
    """The dates and each group's, or else the text that should have given them."""

    def dated(texts: Iterable[str]) -> list[Days]:
        lines = (line for text in texts if not is_blank(text) for line in lines_of(text))
        return [find_dates(with_year(line, year), day_first) for line in lines]

    pairs = [pair for each in ends if (pair := [text for text in each if not is_blank(text)])]
    by_ends = [sum(dated(pair), ()) or sum(dated([" to ".join(pair)]), ()) for pair in pairs]
    for groups in (dated(patterns), by_ends, dated(sessions)):
        ranges = [days for days in groups if len(days) > 1 and days[0] <= days[-1]]
        if days := [day for each in [each for each in ranges if each[0] != each[-1]] or ranges for day in each]:
            return Dates(min(days), max(days)), groups, ""
    if not pairs and len(days := [day for each in dated(sessions) for day in each]) == 1:
        return Dates(days[0], days[0]), (), ""
    session = " ".join(text for text in sessions if not is_blank(text))
    unread = any(len(pair) > 1 for pair in pairs) or any(dated(sessions)) or _PART_OF_TERM.search(session)
    return None, (), quoted(", ".join(map(" to ".join, pairs)) or session) if unread else ""
