"""What a file says in the columns that a reading passed over."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal

from termfiles.registrar.cells.people import read_people
from termfiles.registrar.cells.words import is_blank, is_no_time, is_nobody, is_running
from termfiles.registrar.checks.evidence import Finding, Reading
from termfiles.registrar.checks.unused_details import check_courses, check_halves, check_one_days, check_rooms
from termfiles.registrar.checks.unused_times import check_times
from termfiles.registrar.columns.content import is_full_name, may_be_name, share_passing
from termfiles.registrar.columns.headings import SURE, is_decoy, suggested_roles
from termfiles.registrar.results import Basis, Column
from termfiles.registrar.roles import HOURS, Role

_SURNAME = re.compile(r"(?:[a-z]{2,3} )?[^\W\da-z][^\W\d]*[a-zà-ÿ][^\W\d]*(?:[ ,.'/;-]+[^\W\d]+\.?){0,3}")
_NUMBER = re.compile(r"\d{1,4}(?:\.\d{1,3})?")
_SAMPLE = 100


def find_unused(reading: Reading) -> Iterator[Finding]:
    table = reading.table
    for column in table.layout.columns if reading.running else ():
        header = table.headers[column.position]
        if column.role is not Role.IGNORED or column.basis is Basis.CHOSEN or not column.samples or is_decoy(header):
            continue
        cells = {row.number: text for row in table.rows if (text := row.cell(column.position)) and not is_blank(text)}
        hints = suggested_roles(header)
        checks = (check_courses, check_times, check_halves, check_one_days, check_rooms, _names, _marks, _numbers)
        if found := next(filter(None, (check(reading, column, cells, hints) for check in checks)), None):
            yield found
        elif any(hints.get(role) == SURE for role in HOURS) and not reading.column(*HOURS):
            yield Finding("No class has a time, and this column's values can't be read as any.", len(cells), column)


def _names(reading: Reading, column: Column, cells: dict[int, str], hints: dict[Role, int]) -> Finding | None:
    values = sorted({text for text in cells.values() if not is_nobody(text) and not is_no_time(text)})
    values = values[:: max(1, len(values) // _SAMPLE)]
    firsts, instead = [rows[0] for rows in reading.running], {column.position: Role.PROFESSOR}
    staffed = sum(any(row.people for row in rows) for rows in reading.running)
    if hints.keys() - {Role.PROFESSOR, Role.TITLE, Role.LAST_NAME, Role.FIRST_NAME}:
        return None
    varied = len(values) >= max(2, min(len(cells) // 3, 5))  # unlike a level or a college
    named = varied and share_passing(lambda text: may_be_name(text) and not is_running(text), values) > 0.8
    if 4 * staffed < min(len(firsts), len(cells)):
        titles = not reading.column(Role.TITLE) and _are_titles(reading, cells)
        if hints.get(Role.PROFESSOR) == SURE or (
            named and not titles and share_passing(_SURNAME.fullmatch, values) > 0.8
        ):
            reason = f"{len(firsts) - staffed:,} of {len(firsts):,} sections have no professor, and this may name them."
            return Finding(reason, len(cells), column, instead)
    if not named or not (used := reading.column(Role.PROFESSOR)):
        return None
    if used.basis is Basis.CONTENT and not hints and share_passing(is_full_name, values) > 0.8:
        taken = {row.row: "; ".join(row.names) for row in firsts}
        if _are_titles(reading, taken) and not _are_titles(reading, cells):
            return Finding(
                "This may name the professors.", len(cells), column, instead, [instead | {used.position: Role.TITLE}]
            )
    known = {name for row in reading.rows for name in row.names}
    if known.isdisjoint(person.name for text in values for person in read_people(text).people):
        return None
    listed = [(row, {each.name for each in read_people(cells.get(row.row, "")).people}) for row in firsts]
    others = [names for row, names in listed if names - set(row.names)]
    if others and 2 * sum(names <= known for names in others) > len(others):
        reason = f"For {len(others):,} sections this names a professor who was not read as teaching it."
        both = instead | {used.position: Role.PROFESSOR}
        return Finding(reason, len(others), column, both, stops=len(others) >= max(2, len(firsts) / 10))
    return None


def _are_titles(reading: Reading, cells: dict[int, str]) -> bool:
    """Whether each course has a value of its own, as professors seldom are."""
    pairs = {(rows[0].course, cells[rows[0].row]) for rows in reading.running if cells.get(rows[0].row)}
    return len(pairs) == len(dict(pairs)) == len({text for _, text in pairs}) < len(reading.running)


def _marks(reading: Reading, column: Column, cells: dict[int, str], hints: dict[Role, int]) -> Finding | None:
    counts = Counter(cells.values())
    off = counts["C"] + counts["X"]
    if hints or reading.column(Role.STATUS, Role.CANCELLED, Role.RUNNING) or not 0 < off < counts["A"]:
        return None
    reason = f"This may mark {off:,} of the rows as cancelled."
    return Finding(reason, off, column, {column.position: Role.STATUS}) if counts.keys() <= set("ACXI") else None


def _numbers(reading: Reading, column: Column, cells: dict[int, str], hints: dict[Role, int]) -> Finding | None:
    numbers = {row: Decimal(text) for row, text in cells.items() if _NUMBER.fullmatch(text)}
    if 2 * len(numbers) <= len(cells) or reading.column(Role.LOAD):
        return None
    if hints.get(Role.CREDITS) == SURE and not reading.column(Role.CREDITS, Role.MAX_CREDITS):
        return Finding("Its header says credits, but no course has so many.", len(numbers), column)
    pairs = [(numbers[row.row], row.credits.least) for row in reading.rows if row.credits and row.row in numbers]
    differing = sum(number != credits for number, credits in pairs)
    if not hints and 0 < differing <= 0.7 * len(pairs) and max(numbers.values()) <= 12:
        reason = f"This is like the credits but for {differing:,} of the rows, so it may be the teaching load."
        fractional = any(number % 1 for number in numbers.values())
        return Finding(reason, 0, column, {column.position: Role.LOAD}, stops=fractional)
    return None
