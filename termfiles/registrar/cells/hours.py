"""Meeting times as exports give them. Readers raise ``ValueError`` with the reason."""

from __future__ import annotations

import re
from functools import lru_cache

from solver import UNTIMED, Meetings
from solver.times import MINUTES_A_DAY, Meeting, clock
from termfiles.errors import quoted
from termfiles.meetings import read_days, read_meetings, read_start_and_end, read_time, read_time_range
from termfiles.meetings.hours import TIME_RANGE, plain
from termfiles.registrar.cells.dates import without_dates
from termfiles.registrar.cells.words import is_no_time

_MIDNIGHT = re.compile(r"0{1,4}|0?0:00(?::00)?|12:00(?::00)? ?am", re.IGNORECASE)
_DAY_FRACTION = re.compile(r"0?[.,]\d+")
_STAMP = re.compile(r"^(?:\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{4})[ T](?=\d)")
_DOTTED = re.compile(r"^(\d\d?)\.(\d\d)\.00(?:\.0+)?")
_DATED_LINE = re.compile(r"\b\d\d?/\d\d?/\d{2,4}[ -]+\d\d?/\d\d?/\d{2,4}")  # starts a meeting, even within a line
_DAYS_AND_START = re.compile(r"(?i)([a-z][a-z ,/.&]*?) ?@? ?(\d{1,4}(?:[:.h]\d\d)?(?: ?[ap]\.?m?\.?)?|noon)")
_LENGTH = re.compile(r"(?i)(?:(\d(?:[.,]\d+)?) ?(?:h[a-z]*\.?|:) ?|0(\d):)?(\d{1,3})?(?:\.0+)? ?(?:m[a-z]*\.?|')?")
_KIND_THEN_DAYS = re.compile(
    r"(?P<place>.*?)\b(?:LEC|LAB|SEM|STU|REC|DIS|Lecture|Lab\w*|Seminar|Studio|Discussion) (?P<days>[A-Za-z, ]+)"
)
_LABELLED = re.compile(
    r"(?P<times>.*?)(?:Type:.*?)?(?:Building:(?P<building>.*?))?Room:(?P<room>.*?)(?:Start Date:.*)?"
)
_THURSDAY_AS_H = re.compile(r"(?:^|; ?)M?(?:T?W)?HF?S?U?(?= \d\d?[:-]|$)", re.MULTILINE)
_TH = re.compile(r"\b(M?)TH(?=F?S?U?\b)")
_TO_BE_ANNOUNCED = re.compile(r"(?i)\b(?:times? to be|tba|tbd)\b")


def lines_of(text: str) -> list[str]:
    """The meetings in a cell, one to a line or between semicolons."""
    if _DATED_LINE.match(text):
        text = _DATED_LINE.sub(r"\n\g<0>", text).lstrip()
    return [line.strip() for line in re.split(r"\s*\n\s*|;", text)] if text else []


def has_h_for_thursday(texts: set[str]) -> bool:
    """Whether these days include an H alone, as in ``MWH``, which makes ``TH`` Tuesday and Thursday."""
    return any(map(_THURSDAY_AS_H.search, texts)) and any(map(_TH.search, texts))


def with_r_for_thursday(text: str) -> str:
    return _TH.sub(r"\1TR", text)


def plain_time(text: str) -> str:
    """Excel's fractions of a day, and times that a database wrote with a date, as a clock shows them."""
    if _DAY_FRACTION.fullmatch(text):
        return clock(round(float(text.replace(",", ".")) * MINUTES_A_DAY))
    text = re.sub(r"^([12])[,. ](\d{3})$", r"\1\2", text)  # 1325, formatted as a number
    text = _DOTTED.sub(r"\1:\2", _STAMP.sub("", text))
    return re.sub(r"^(\d\d?)\.([1-5])$", r"\1:\g<2>0", re.sub(r"^(\d{3,4})\.0$", r"\1", text))


@lru_cache(maxsize=16384)
def read_parts(days: str, times: str, start: str, end: str, minutes: str) -> Meetings:
    """Days with a range, a start and an end, or a start and a length."""
    ends = re.split(r" ?- ?", times) if times else [plain_time(start), plain_time(end)]
    if all(is_no_time(each) or _MIDNIGHT.fullmatch(each) for each in ends):
        if not is_no_time(days):
            raise ValueError(f"{quoted(days)} has days but no time.")
        return UNTIMED
    if is_no_time(days):
        raise ValueError(f"{quoted('-'.join(ends))} has a time but no days.")
    if times:
        first, last = read_time_range(times)
    elif not end and (length := read_length(minutes)):
        first = read_time(ends[0])
        last = first + length
        if last > MINUTES_A_DAY:
            raise ValueError(f"{quoted(start)} and {length} minutes run past midnight.")
    elif not all(ends):
        raise ValueError(f"{quoted(f'{days} {start}{end}')} lacks a start or an end.")
    else:
        first, last = read_start_and_end(*ends)
    return Meetings(Meeting(day, first, last) for day in read_day_list(days))


def read_length(text: str) -> int:
    """Minutes from ``75``, ``75 min``, ``1:15``, ``1.5 hours`` or ``1.5``, or else 0."""
    if re.fullmatch(r"[1-8](?:[.,]\d+)?", text):  # no class is so few minutes
        text += "h"
    if not (found := _LENGTH.fullmatch(text)):
        return 0
    return round(float((found[1] or found[2] or "0").replace(",", ".")) * 60) + int(found[3] or 0)


def days_and_start(text: str) -> tuple[str, str] | None:
    """The two halves of ``MWF 9`` or ``TR 10:30``."""
    found = _DAYS_AND_START.fullmatch(text[:100])
    return (found[1], found[2]) if found else None


def read_day_list(text: str) -> tuple[int, ...]:
    """Also days by number from Monday, and seven places from Monday such as ``YNYNYNN``."""
    if re.fullmatch(r"[YN]{7}|[01]{7}", text):
        return tuple(day for day, mark in enumerate(text) if mark in "Y1")
    if re.fullmatch(r"1?[, ]*2?[, ]*3?[, ]*4?[, ]*5?[, ]*6?[, ]*7?", text):
        return tuple(int(digit) - 1 for digit in text if digit.isdigit())
    return read_days(text)


@lru_cache(maxsize=16384)
def read_pattern(text: str) -> tuple[Meetings, str]:
    """One line of days and times, and the room if one stands beside them. Dates are passed over."""
    text = without_dates(text[:500]).strip(" |,")
    if (labelled := _LABELLED.fullmatch(text)) and not TIME_RANGE.search(plain(text[labelled.end("times") :])):
        place = [part.strip() for part in labelled.group("building", "room") if part and not is_no_time(part.strip())]
        return read_pattern(labelled["times"].strip(" -"))[0], " ".join(place)
    if is_no_time(text) or (_TO_BE_ANNOUNCED.search(text) and not TIME_RANGE.search(plain(text))):
        return UNTIMED, ""
    try:
        return read_meetings(text), ""
    except ValueError:
        if found := _among_other_words(text):
            return found
        raise


def _among_other_words(text: str) -> tuple[Meetings, str] | None:
    """``NH 251 | M W | 9:00 AM - 9:50 AM``, ``MW 9-9:50 (NH 251)`` or ``NH 251 LEC MW 09:00AM 09:50AM``."""
    text = re.sub(r"(?i)(\d ?[ap]m) +(?=\d\d?:\d\d)", r"\1-", " ".join(text.replace("–", "-").split()))
    ranges = [each for each in TIME_RANGE.finditer(text.lower()) if re.search("[:apn]", each[0])]
    if len(ranges) != 1 or len(plain(text)) != len(text):
        return None
    before, after = text[: ranges[0].start()].strip(" |,"), text[ranges[0].end() :].strip(" |,()[]@")
    place, _, days = before.rpartition("|")
    if not place and (found := _KIND_THEN_DAYS.fullmatch(before)):
        place, days = found["place"], found["days"]
    return read_parts(days.strip(), ranges[0][0], "", "", ""), (place or after.split("|")[0]).strip(" |").replace(
        ", Room", ""
    )
