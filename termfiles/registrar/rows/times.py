"""When and where a row meets."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import zip_longest

from solver import NO_ROOM, Meetings
from solver.times import DAYS
from termfiles.errors import quoted
from termfiles.registrar.cells.hours import days_and_start, lines_of, read_parts, read_pattern
from termfiles.registrar.cells.words import is_exam, is_no_room, is_no_time, needs_no_room
from termfiles.registrar.results import Kind
from termfiles.registrar.roles import WEEKDAYS, Role
from termfiles.registrar.rows.cells import Cells
from termfiles.registrar.rows.dating import Days
from termfiles.registrar.rows.offerings import Offering
from termfiles.values import NO

_PARTS = (Role.DAYS, Role.TIMES, Role.START_TIME, Role.END_TIME, Role.MINUTES)
_EXAM_LINE = re.compile(r"(?i)\b(?:exam|final|midterm)\b")
LEFT_OUT = "has a meeting that was left out"
_EARLIEST, _LATEST, _SHORTEST, _LONGEST = 5 * 60, 23 * 60 + 30, 15, 10 * 60


def read_times(cells: Cells, offering: Offering, dates: Sequence[Days]) -> list[str]:
    """Sets the meetings, and returns any rooms that stood among them. A time that can't be read is left out."""
    found: list[Meetings] = []
    rooms, patterns = [], []
    kinds = lines_of(next(iter(cells.all(Role.KIND)), ""))
    lines = list(_patterns(cells) if cells.all(Role.MEETINGS) else ())
    lines += [line for line in _parts(cells) if any(line[:3] if lines else line[:4])]
    once = [len(set(days)) == 1 for days in dates]
    once = once if len(once) == len(lines) and not all(once) else [False] * len(lines)
    kinds = kinds if len(kinds) == len(lines) > 1 else [""] * len(lines)
    for line, kind, single in zip(lines, kinds, once, strict=True):
        if single or is_exam(kind) or _EXAM_LINE.search(line[0]):
            offering.note(Kind.EXAM, f"lists an exam, {quoted(' '.join(line))}, which is not a weekly meeting.")
            continue
        try:
            meetings, room = read_pattern(line[0]) if len(line) == 1 else (read_parts(*line), "")
        except ValueError as error:
            offering.note(Kind.TIME, f"{LEFT_OUT}: {error}")
        else:
            found.append(meetings)
            rooms.append(room)
            patterns.append((meetings, kind))
    offering.patterns = tuple(patterns)
    offering.meetings = found[0] if len(found) == 1 else Meetings(each for meetings in found for each in meetings)
    if is_unusual(offering.meetings):
        offering.note(Kind.TIME, f"meets at an unusual time, {offering.meetings}. Check it, and am and pm.")
    return rooms


@lru_cache(maxsize=4096)
def is_unusual(meetings: Meetings) -> bool:
    return any(
        start < _EARLIEST or end > _LATEST or not _SHORTEST <= end - start <= _LONGEST for _, start, end in meetings
    )


def _patterns(cells: Cells) -> Iterator[Sequence[str]]:
    """Days with a start alone take their end or length from another column."""
    for group in cells.groups(Role.MEETINGS, Role.END_TIME, Role.MINUTES):
        lines = lines_of(group[0])
        ends, lengths = (each * len(lines) if len(each) == 1 else each for each in map(lines_of, group[1:]))
        for line, end, minutes in zip_longest(lines, ends, lengths, fillvalue=""):
            halves = days_and_start(line) if end or minutes else None
            if line:
                yield (halves[0], "", halves[1], end, minutes) if halves else (line,)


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


def read_rooms(cells: Cells, beside_times: Sequence[str], timed: bool) -> list[str]:
    """The real rooms, or else ``NO_ROOM`` where a timed row says that it needs none."""
    places = list(beside_times)
    for buildings, numbers in cells.groups(Role.BUILDING, Role.ROOM):
        for building, number, *_ in _by_line([buildings, numbers]):
            if building and is_no_room(building):
                places += [building, number if is_no_room(number) else ""]
            elif is_no_room(number) or is_no_room(building + number):
                places.append(number if is_no_room(number) else "")
            else:
                whole = building and (number.startswith(building) or re.fullmatch(r"\D{2,}[ -]\d+\w?", number))
                places.append(number if whole else f"{building} {number}")
    rooms = [" ".join(place.split()) for place in places if not is_no_room(place)]
    return rooms or ([NO_ROOM] if timed and any(map(needs_no_room, places)) else [])
