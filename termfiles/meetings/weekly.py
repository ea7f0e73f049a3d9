"""Days and times together."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache

from solver.times import MINUTES_A_DAY, UNTIMED, Meeting, Meetings
from termfiles.errors import quoted
from termfiles.meetings.days import read_days
from termfiles.meetings.hours import TIME_RANGE, plain, read_start_and_end

_CANONICAL = re.compile(r"(?=\w)M?T?W?R?F?S?U? (\d\d:[0-5]\d)-(\d\d:[0-5]\d)")
_NO_MEETINGS = {"none", "online", "arranged", "arr", "async", "asynchronous", "by arrangement", "untimed"}
_LONGEST_TEXT = 5_000
_EXAMPLE = "Write it like MWF 10:10-11:00 or TuTh 1-2:15pm."


@lru_cache(maxsize=8192)
def read_meetings(text: str, *, whole_days: bool = False) -> Meetings:
    """``MWF 10:10-11``, ``M 13:25-14:15; TuTh 1-2:15pm`` or ``none``. What ``str()`` wrote is read literally.

    With ``whole_days``, days without a time mean all day, as when a professor is away on Fridays.
    """
    if plain(text) in _NO_MEETINGS:
        return UNTIMED
    groups = [group.strip() for group in re.split(r"[;\r\n]", text) if group.strip()]
    if not groups or len(text) > _LONGEST_TEXT:
        raise ValueError(f"{quoted(text)} is not a meeting time. {_EXAMPLE}")
    meetings = Meetings(meeting for group in groups for meeting in _group(group, whole_days))
    overlapping = meetings.weekly_minutes < sum(end - start for _, start, end in meetings)
    if overlapping and not whole_days and str(meetings) != text:
        raise ValueError(f"{quoted(text)} overlaps itself. Check its days and times.")
    return meetings


def _group(text: str, whole_days: bool) -> Iterator[Meeting]:
    if (found := _CANONICAL.fullmatch(text)) and max(found.groups()) <= "24:00":
        yield from Meetings.parse(text)
        return
    pieces = TIME_RANGE.split(plain(text))
    between = [piece.strip(" ,|/&@:()") for piece in pieces[::3]]
    hours = list(zip(pieces[1::3], pieces[2::3], strict=True))
    if not hours and whole_days and not re.search(r"\d", text):
        yield from (Meeting(day, 0, MINUTES_A_DAY) for day in read_days(re.sub("(?i)all day", "", text)))
        return
    if not hours or (between[0] and between[-1].strip(".")):
        raise ValueError(f"{quoted(text)} is not days with a start and an end. {_EXAMPLE}")
    days: tuple[int, ...] = ()
    for written, (start, end) in zip(between[:-1] if between[0] else between[1:], hours, strict=True):
        if written not in ("", "and"):
            days = read_days(written.upper())
        if not days:
            raise ValueError(f"{quoted(text)} has no days. {_EXAMPLE}")
        yield from (Meeting(day, *read_start_and_end(start, end)) for day in days)
