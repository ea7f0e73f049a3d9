"""Times of day, in minutes after midnight."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from solver.times import MINUTES_A_DAY, clock
from termfiles.errors import quoted

_NOON = 12 * 60
_LONGEST_GUESS = 10 * 60  # 9-5 is a working day, but 9:50-9:00 is a slip
_NAMED = {"noon": "12:00pm", "midday": "12:00pm", "midnight": "24:00"}
_TIME = r"(?:(?:12(?::00)? ?)?(?:noon|midday|midnight)|\d{1,4}(?:[:.]\d\d(?::\d\d(?:\.\d+)?)?|h(?:\d\d)?)?{half})"
_TIME = _TIME.replace("{half}", r"(?: ?[ap](?:\.? ?m\b|m)?\.?(?![a-z]))?")
TIME_RANGE = re.compile(rf"(?<!\d)({_TIME}) ?(?:-+|~|to|until) ?({_TIME})(?!\d)")
_PARTS = re.compile(r"(\d\d?)(?:([:.h]?)([0-5]\d)(?::00(?:\.0+)?)?|h)? ?(?:([ap])(?:\.? ?m)?\.?)?")


class _Written(NamedTuple):
    """A time as it stands. It is ``certain`` with am or pm, a leading zero, or an hour past 12."""

    minutes: int
    certain: bool
    half: str
    bare_hour: bool

    @property
    def in_teaching_day(self) -> int:
        """Without am or pm, 1 to 6 o'clock are in the afternoon."""
        return self.minutes + _NOON if not self.certain and self.minutes < 7 * 60 else self.minutes


def plain(text: str) -> str:
    """Lower case, with one kind of space and one kind of dash."""
    return re.sub("[\u2010-\u2015\u2212]", "-", " ".join(unicodedata.normalize("NFKC", text).lower().split()))


def read_time(text: str) -> int:
    """``14:30``, ``2:30 PM``, ``3pm``, ``800`` or ``noon``."""
    return _written(text).in_teaching_day


def read_time_range(text: str) -> tuple[int, int]:
    """``10:10-11``, ``11:30-2:30pm`` or ``0800 to 0850``."""
    if not (found := TIME_RANGE.fullmatch(plain(text))):
        raise ValueError(f"{quoted(text)} is not a start and an end. Write it like 10:10-11:00 or 1-2:15pm.")
    return read_start_and_end(found[1], found[2])


@lru_cache(maxsize=4096)
def read_start_and_end(start: str, end: str) -> tuple[int, int]:
    """Two times, each helping to tell whether the other is am or pm."""
    first, last, text = _written(start), _written(end), quoted(f"{start}-{end}")
    starts = _start(first, last)
    ends = last.minutes
    if not last.certain and ends <= starts:
        ends += _NOON if ends + _NOON - starts <= _LONGEST_GUESS or first.half else 0
    elif ends == 0 and starts >= _NOON:
        ends = MINUTES_A_DAY
    if not starts < ends <= MINUTES_A_DAY:
        hours = f"it reads as {clock(starts)} to {clock(last.minutes)}"
        raise ValueError(f"{text} must end after it starts, on the same day: {hours}. Check the times, and am and pm.")
    if _reads_two_ways(first, last, starts, ends):
        raise ValueError(
            f"{text} could start in the morning or evening. Add am or pm, or use 24-hour times like 07:00."
        )
    return starts, ends


def _reads_two_ways(first: _Written, last: _Written, starts: int, ends: int) -> bool:
    """``6:00-22:00`` and ``7-9:45`` do; a short ``7:30-8:20`` is an early class."""
    if first.certain or last.half:
        return False
    if last.certain:
        return starts != first.minutes
    return starts // 60 == 7 and ends < 11 * 60 and (first.bare_hour or last.bare_hour or ends - starts >= 120)


def _start(first: _Written, last: _Written) -> int:
    if first.certain:
        return first.minutes
    morning = first.minutes % _NOON
    if last.half:
        return morning + _NOON if morning + _NOON < last.minutes else first.minutes
    return first.minutes if last.certain and first.in_teaching_day >= last.minutes else first.in_teaching_day


def _written(text: str) -> _Written:
    words = re.sub("^12(?::00)? ?(?=noon|mid)", "", plain(text))
    if found := _PARTS.fullmatch(_NAMED.get(words, words)):
        hour, minute, half = int(found[1]), int(found[3] or 0), found[4] or ""
        if half and (hour <= 12 or half == "p") and hour < 24:
            return _Written((hour % 12 + 12 * (half == "p")) * 60 + minute, True, half, not found[3])
        if not half and hour * 60 + minute <= MINUTES_A_DAY:
            return _Written(hour * 60 + minute, hour > 12 or found[1][0] == "0" or "h" in words, "", not found[3])
    raise ValueError(f"{quoted(text)} is not a time of day. Write it like 14:30 or 2:30pm.")
