"""Days of the week, by letter or by name."""

from __future__ import annotations

import re
from functools import lru_cache

from solver.times import DAY_NAMES, DAYS
from termfiles.errors import quoted
from termfiles.meetings.hours import plain

_SPELLINGS = (
    "mondays?|mon|mo|m",
    "tuesdays?|tues|tue|tu|t(?!h)",
    "wednesdays?|weds|wed|we|w",
    "thursdays?|thurs|thur|thu|thr|th|r|h",
    "fridays?|fri|fr|f",
    "saturdays?|sat|sa|s(?!u)",
    "sundays?|sun|su|u",
)
_DAY = re.compile("|".join(f"({spelling})" for spelling in _SPELLINGS))
_FILLER = re.compile(r"\b(?:and|every|on|at|from)\b|[\s,;/&+|._:@()\[\]*·-]")
_SPAN = re.compile(r"([a-z]+)\.?(\s*-\s*|\s+(?:to|through|thru)\s+)([a-z]+)")
_WORDS = {"daily": "mtwrf", "weekdays": "mtwrf", "weekends": "sa su"}
_TUESDAY, _THURSDAY, _SATURDAY, _SUNDAY = 1, 3, 5, 6


@lru_cache(maxsize=4096)
def read_days(text: str) -> tuple[int, ...]:
    """``MWF``, ``TuTh``, ``MTTHF``, ``Mon, Wed`` or ``M-F`` as days in order, where 0 is Monday."""
    words = plain(text)
    words = _WORDS.get(words, words)
    if re.fullmatch("m?t?w?rf?su", words):  # where Thursday is R, S and U are two days
        return tuple(DAYS.index(letter) for letter in words.upper())
    if words.count("-") < 2:  # more dashes stand for the days without a meeting, as in M-W-F--
        words = _SPAN.sub(lambda span: _fill_span(span, text), words)
    days: list[int] = []
    for word in _FILLER.sub(" ", words).split():
        for day in _spell_out(word, text):
            days.append({_TUESDAY: _THURSDAY, _SATURDAY: _SUNDAY}.get(day, day) if _second(day, days, word) else day)
    if not days:
        raise ValueError("No days are given. Write them like MWF or TuTh.")
    if len(set(days)) < len(days):
        raise ValueError(f"{quoted(text)} names a day twice. Name each once; Thursday is R or Th.")
    return tuple(sorted(days))


def _second(day: int, days: list[int], word: str) -> bool:
    """Whether a bare T or S comes for the second time, as in MTWTFSS."""
    return day in days and not re.search("[aeu]", word)


def _spell_out(word: str, text: str) -> list[int]:
    days, position = [], 0
    while position < len(word):
        if not (found := _DAY.match(word, position)):
            raise ValueError(f"{quoted(text)} is not a list of days. Use names, or the letters M T W R F S U.")
        days.append((found.lastindex or 0) - 1)
        position = found.end()
    return days


def _fill_span(span: re.Match[str], text: str) -> str:
    first, last = _spell_out(span[1], text), _spell_out(span[3], text)
    if len(first) > 1 or len(last) > 1:
        return span[0]
    days = range(first[0], last[0] + 1)
    if not days:
        raise ValueError(f"{quoted(text)} runs backwards. List each day, like MWF.")
    letters = "".join(DAYS[day] for day in days)
    if len(days) == 3 and "-" in span[2]:
        raise ValueError(f"{quoted(text)} could be two days or three. Write {letters[::2]} or {letters}.")
    return " ".join(DAY_NAMES[day].lower() for day in days)
