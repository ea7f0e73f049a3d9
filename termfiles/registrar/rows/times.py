"""When and where a row meets."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from solver import Dates, Meetings
from solver.times import DAYS
from termfiles.errors import quoted
from termfiles.registrar.cells.dates import find_dates, with_year
from termfiles.registrar.cells.hours import lines_of, read_parts, read_pattern
from termfiles.registrar.cells.words import is_blank, is_exam, is_no_room, is_no_time
from termfiles.registrar.results import Kind
from termfiles.registrar.roles import WEEKDAYS, Role
from termfiles.registrar.rows.cells import Cells
from termfiles.registrar.rows.offerings import Offering
from termfiles.values import NO

_PARTS = (Role.DAYS, Role.TIMES, Role.START_TIME, Role.END_TIME, Role.MINUTES)
_EXAM_LINE = re.compile(r"(?i)\b(?:exam|final|midterm)\b")
_PART_OF_TERM = re.compile(r"(?i)half|\b[5-8] ?-?w|\b(?:1st|2nd|first|second)\b|mini")
_EARLIEST, _LATEST, _SHORTEST, _LONGEST = 6 * 60, 23 * 60 + 30, 15, 10 * 60


def read_times(cells: Cells, offering: Offering) -> list[str]:
    """Sets the meetings, and returns any rooms that stood among them. A time that can't be read is left out."""
    found: list[Meetings] = []
    rooms, patterns = [], []
    kinds = lines_of(next(iter(cells.all(Role.KIND)), ""))
    lines: list[Sequence[str]] = [(line,) for text in cells.all(Role.MEETINGS) for line in lines_of(text)]
    lines += _parts(cells)
    for line, kind in zip(lines, kinds if len(kinds) == len(lines) > 1 else [""] * len(lines), strict=True):
        if is_exam(kind) or _EXAM_LINE.search(line[0]):
            offering.note(Kind.EXAM, f"lists an exam, {quoted(' '.join(line))}, which is not a weekly meeting.")
            continue
        try:
            meetings, room = read_pattern(line[0]) if len(line) == 1 else (read_parts(*line), "")
        except ValueError as error:
            offering.note(Kind.TIME, f"has a meeting that was left out: {error}")
        else:
            found.append(meetings)
            rooms.append(room)
            patterns.append((meetings, kind))
    offering.patterns = tuple(patterns)
    offering.meetings = found[0] if len(found) == 1 else Meetings(each for meetings in found for each in meetings)
    for _, start, end in offering.meetings:
        if start < _EARLIEST or end > _LATEST or not _SHORTEST <= end - start <= _LONGEST:
            offering.note(Kind.TIME, f"meets at an unusual time, {offering.meetings}. Check it, and am and pm.")
    return rooms


def _parts(cells: Cells) -> Iterator[Sequence[str]]:
    marks, day_lists = cells.groups(*WEEKDAYS), cells.all(Role.DAYS)
    shared = len(marks) + len(day_lists) == 1  # one set of days then serves every group of hours
    hour_groups = cells.groups(*_PARTS[1:])
    first_list = len(marks) if len(hour_groups) >= len(marks) + len(day_lists) else 0
    for days, group, marked in zip_longest([""] * first_list + day_lists, hour_groups, marks, fillvalue=""):
        timed = [(day, mark) for day, mark in zip(DAYS, marked, strict=False) if re.search(r"\d.*\d", mark)]
        yield from ((day, line, "", "", "") for day, mark in timed for line in lines_of(mark))
        if not timed:
            hours = list(group) or [""] * len(_PARTS[1:])
            days = days or _marked_days(marked)
            if shared and not days and any(hours):
                days = day_lists[0] if day_lists else _marked_days(marks[0])
            yield from _by_line([days, *hours])


def _marked_days(marks: Sequence[str]) -> str:
    if not marks:
        return ""
    lines = zip_longest(*(mark.split("\n") for mark in marks), fillvalue="")
    return "\n".join(" ".join(day for day, mark in zip(DAYS, line, strict=True) if _is_on(day, mark)) for line in lines)


def _is_on(day: str, mark: str) -> bool:
    """F marks a Friday, though elsewhere it means false."""
    return mark in ("✓", "✔", "•", "*") or mark == day == "F" or not (is_no_time(mark) or mark.casefold() in NO)


def _by_line(parts: Sequence[str]) -> Iterator[Sequence[str]]:
    """A cell with one line serves all the lines of the others."""
    if not re.search("[;\n]", "".join(parts)):
        yield parts
        return
    columns = [lines_of(part) for part in parts]
    count = max(map(len, columns))
    if max(map(len, columns[1:])) == 1 and ";" in parts[0]:
        yield parts
    else:
        yield from zip_longest(*(lines * count if len(lines) == 1 else lines for lines in columns), fillvalue="")


def read_dates(cells: Cells, offering: Offering, day_first: bool, year: int) -> None:
    texts = [text for role in (Role.START_DATE, Role.END_DATE) for text in cells.all(role) if not is_blank(text)]
    session = with_year(cells.one(Role.DATES), year)
    days = [day for text in texts for day in find_dates(text, day_first)]
    if len(days) < 2:
        days = [day for text in (session, *cells.all(Role.MEETINGS)) for day in find_dates(text, day_first)]
    if len(days) > 1 and days[0] <= days[-1]:
        offering.dates = Dates(min(days), max(days))
    elif len(texts) > 1 or days or _PART_OF_TERM.search(session) or re.search(r"\d/\d", session):
        written = offering.unread_dates = quoted(" to ".join(texts) or session)
        offering.note(Kind.DATES, f"has {written}, which is not a first and a last date. It runs all term.")


def read_rooms(cells: Cells, beside_times: Sequence[str]) -> list[str]:
    rooms = list(beside_times)
    for buildings, numbers in cells.groups(Role.BUILDING, Role.ROOM):
        for building, number, *_ in _by_line([buildings, numbers]):
            if number and not is_no_room(building + number) and not (building and is_no_room(building)):
                whole = building and (number.startswith(building) or re.fullmatch(r"\D{2,}[ -]\d+\w?", number))
                rooms.append("" if is_no_room(number) else number if whole else f"{building} {number}")
    return [" ".join(room.split()) for room in rooms if not is_no_room(room)]
