"""What a wall chart's labels say, and each line of its cells."""

from __future__ import annotations

import re
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from termfiles.meetings import read_days, read_time
from termfiles.meetings.hours import TIME_RANGE, plain
from termfiles.registrar.cells.dates import DATE
from termfiles.registrar.cells.hours import days_and_start, plain_time
from termfiles.registrar.cells.words import is_kind, is_no_room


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
