"""Whether a column that was passed over gives times that no class has."""

from __future__ import annotations

import re
from contextlib import suppress
from functools import lru_cache

from termfiles.meetings import read_days, read_time
from termfiles.meetings.hours import TIME_RANGE, plain
from termfiles.registrar.cells.dates import DATE, without_dates
from termfiles.registrar.cells.hours import days_and_start, lines_of, plain_time
from termfiles.registrar.checks.evidence import Finding, Reading
from termfiles.registrar.columns.content import TELLS, share_passing
from termfiles.registrar.results import Column, Kind
from termfiles.registrar.roles import WEEKDAYS, Role

_HALF_DAY = 12 * 60
_ROLES = (Role.MEETINGS, Role.TIMES, Role.START_TIME)
_CLOCK = re.compile(r"\d:\d\d|\d ?[ap]m?\b|\d{3}0\b")


def check_times(reading: Reading, column: Column, cells: dict[int, str], hints: dict[Role, int]) -> Finding | None:
    sample = list(cells.values())[:: max(1, len(cells) // 60)]
    hinted = not hints.keys().isdisjoint(_ROLES)
    if (
        (hints and not hinted)
        or Role.MINUTES in hints
        or share_passing(lambda text: _starts(text, hinted), sample) < 0.5
    ):
        return None
    if (
        not hints
        and reading.column(*WEEKDAYS)
        and not reading.column(*_ROLES)
        and share_passing(TELLS[Role.TIMES], sample)
    ):
        return Finding(
            "Its neighbours give a day's hours each, so this may be a day too.",
            len(cells),
            column,
            *_as_day(reading, column),
        )
    unmet = []
    for rows in reading.running:
        known = {at % _HALF_DAY for row in rows for _, *ends in row.meetings or () for at in ends}
        weekly = (row.row for row in rows if all(kind is not Kind.EXAM for kind, *_ in row.notes))
        unmet += [number for number in weekly if _starts(cells.get(number, ""), hinted) - known]
    if not unmet:
        return None
    role = max(_ROLES, key=lambda role: share_passing(TELLS[role], sample))
    instead = {column.position: role}
    beside = dict.fromkeys(reading.table.positions.get(role, ()), role) if role is Role.MEETINGS else {}
    reason = f"{len(unmet):,} of the rows have a time here that their class lacks, first row {unmet[0]}."
    if reading.table.header and column.position >= len(reading.table.header.cells):
        return Finding(f"Row {unmet[0]} is wider than the header, so its cells may have shifted.", len(unmet), column)
    stops = len(unmet) >= min(max(2, len(reading.rows) / 10), len(reading.running))
    return Finding(reason, len(unmet), column, beside | instead, [instead], stops)


def _as_day(reading: Reading, column: Column) -> tuple[dict[int, Role], list[dict[int, Role]]]:
    """The day after the one on its left, which is only tried where the next day is on its right."""
    columns, at = reading.table.layout.columns, column.position
    around = [each.role for each in columns[max(at - 1, 0) : at + 2] if each is not column]
    day = WEEKDAYS.index(around[0]) + 1 if at and around[0] in WEEKDAYS[:-1] else 0
    roles = {at: WEEKDAYS[day]}
    return roles, [roles] if day and tuple(around[1:]) == WEEKDAYS[day + 1 : day + 2] else []


@lru_cache(maxsize=16384)
def _starts(text: str, hinted: bool) -> frozenset[int]:
    """Whatever the half of the day. A bare number counts only under a header that speaks of time."""
    found = set()
    for line in lines_of(text[:500]):
        with suppress(ValueError):
            if start := _start(line, hinted):
                found.add(read_time(start) % _HALF_DAY)
    return frozenset(found)


def _start(line: str, hinted: bool) -> str:
    words = plain(without_dates(line))
    if ranges := [each for each in TIME_RANGE.finditer(words) if hinted or _CLOCK.search(each[0])]:
        return ranges[0][1]
    if (halves := days_and_start(line)) and (hinted or len(halves[0]) > 1) and read_days(halves[0]):
        return halves[1] if hinted or not halves[1].isdigit() or len(halves[1]) < 3 else ""
    marked = re.search(r"\d:\d\d|[ap]m$", words) or (hinted and re.fullmatch(r"\d\d?[0-5][05]", words))
    return plain_time(line) if marked and not DATE.search(line) else ""
