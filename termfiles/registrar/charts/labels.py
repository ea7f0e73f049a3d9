"""What a wall chart's cells and the labels around them say."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from termfiles.meetings import read_days, read_time
from termfiles.meetings.hours import TIME_RANGE, plain
from termfiles.registrar.cells.codes import read_code
from termfiles.registrar.cells.dates import DATE
from termfiles.registrar.cells.hours import days_and_start, plain_time
from termfiles.registrar.cells.words import is_kind, is_no_room

_COURSE = re.compile(r"[A-Z][A-Za-z&]{1,7}[ *_-]?[A-Z]?\d{3,4}[A-Z]{0,2}(?![\d:])|[A-Z]{2,8} \d\d?[A-Z]?(?![\d:])")
_SECTION = re.compile(r"(?:[-.*/]| ?- | ?\(| (?i:sec(?:tion)?\.? ?)?)([A-Z]?\d{1,3}[A-Z]?|[A-Z])\)?(?![\w:.-])")
_NO_SUBJECT = re.compile(r"(?i)(?:room|rm|hall|lab|fall|spring|summer|winter|week|period)\b")
_PIECES = re.compile(r"\s*(?:[\n()\[\]|@]|\s[-–—]\s(?!\d)|,(?= *\S+ \d))\s*")


class Label(NamedTuple):
    days: str = ""
    start: str = ""
    end: str = ""
    room: str = ""
    words: tuple[str, ...] = ()  # a name, a title or anything else


@lru_cache(maxsize=4096)
def read_label(text: str) -> Label:
    """``Monday``, ``9:00``, ``MWF 9-9:50``, ``Alder 101`` or a name."""
    text = " ".join(DATE.sub("", text[:200]).split())
    if found := next((each for each in TIME_RANGE.finditer(plain(text)) if _are_times(each[1], each[2])), None):
        rest = read_label(f"{text[: found.start()]} {text[found.end() :]}".strip(" ,:()"))
        return rest._replace(start=found[1], end=found[2])
    with suppress(ValueError):
        halves = days_and_start(text)
        if halves and read_days(halves[0]) and not re.fullmatch(r"\d{3,4}", halves[1]) and _are_times(halves[1]):
            return Label(*halves)
    with suppress(ValueError):
        return Label(text) if read_days(text) else Label()
    if _are_times(plain_time(text)) and (not text.isdigit() or len(text) < 3 or text.endswith(("00", "30"))):
        return Label(start=plain_time(text))
    if re.search(r"\d", text) or (text and is_no_room(text) and len(text) > 4 and text.casefold() != "staff"):
        return Label(room=text)
    return Label(words=(text,) if text and not is_kind(text) else ())


def _are_times(*texts: str) -> bool:
    try:
        return all(read_time(text) >= 0 for text in texts)
    except ValueError:
        return False


def names_course(text: str) -> bool:
    return bool(_COURSE.match(text)) and not _NO_SUBJECT.match(text)


class Entry(NamedTuple):
    course: str
    section: str
    labels: tuple[Label, ...]


def read_entries(text: str, subjects: frozenset[str]) -> Iterator[Entry]:
    """A cell's classes. What looks like a code starts another if it has one of ``subjects``, or else is a room."""
    blocks: list[list[str]] = []
    for line in (each.strip() for each in re.split(r"[\n;]", text[:2000]) if each.strip()):
        if names_course(line) and (not blocks or subject_in(line) in subjects):
            blocks.append([line])
        elif blocks:
            blocks[-1].append(line)
    for first, *lines in blocks:
        if (found := _COURSE.match(first)) and (code := read_code(found[0])):
            section = _SECTION.match(first, found.end())
            rest = "\n".join([first[(section or found).end() :].lstrip(" :,-–—/"), *lines])
            pieces = (piece.strip(" ,") for piece in _PIECES.split(rest))
            yield Entry(code.course, section[1] if section else "", tuple(map(read_label, filter(None, pieces))))


def subject_in(text: str) -> str:
    return re.split(r"[^A-Za-z&]", text)[0].upper()
