"""Whether a column's values suit a role, and whether they give it away with no help from a header."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from solver import Meetings
from termfiles.meetings import read_days, read_time
from termfiles.meetings.hours import TIME_RANGE, plain
from termfiles.registrar.cells import words
from termfiles.registrar.cells.codes import NUMBER, SUBJECT, as_digits, read_code, read_label
from termfiles.registrar.cells.credits import read_credits
from termfiles.registrar.cells.dates import DATE, find_dates, with_year
from termfiles.registrar.cells.hours import (
    days_and_start,
    lines_of,
    plain_time,
    read_day_list,
    read_length,
    read_pattern,
)
from termfiles.registrar.cells.people import EMAIL, read_people
from termfiles.registrar.cells.term_names import read_season
from termfiles.registrar.roles import WEEKDAYS, Role
from termfiles.values import NO, YES

Test = Callable[[str], object]


def _like(pattern: str) -> Test:
    return re.compile(pattern).fullmatch


def _first_line(test: Test) -> Test:
    return lambda text: test(next(filter(None, lines_of(text)), ""))


def _date_count(text: str) -> int:
    text = with_year(text, 2000)
    return len(find_dates(text) or find_dates(text, True))


def _is_time(text: str) -> bool:
    return read_time(plain_time(text)) >= 0


def _is_clock_time(text: str) -> bool:
    """Course numbers such as 140 and 1010 read as times too, but seldom all in teaching hours and on a 5."""
    minutes = read_time(plain_time(text))
    return not text.isdigit() or (700 <= int(text) <= 2300 and minutes % 5 == 0)


def _is_range(text: str) -> object:
    return TIME_RANGE.fullmatch(plain(text))


def _is_pattern(text: str) -> object:
    return re.search(r"[^\W\d]", text) and TIME_RANGE.search(plain(text)) and not _is_range(text)


def _is_shorthand(text: str) -> object:
    return (halves := days_and_start(lines_of(text)[0])) and read_days(halves[0]) and _is_time(halves[1])


def read_meeting(text: str) -> Meetings:
    return read_pattern(text)[0]


def has_days(text: str) -> object:
    """Whether it starts with days, or is a meeting that can be read."""
    return _passes(read_days, re.split(r"[\d;\n|]", text)[0]) or _first_line(read_meeting)(text)


def _is_yes_or_no(text: str) -> bool:
    return text.casefold() in YES | NO


def may_be_name(text: str) -> bool:
    odd = EMAIL.fullmatch(text) or _NO_NAME(text) or words.is_kind(text) or words.is_mode(text)
    return bool(_WORDY(text)) and not odd


def is_full_name(text: str) -> bool:
    names = [person.name for person in read_people(text).people]
    plain_words = all(re.fullmatch(r"[^\d:& ]+(?: [^\d:& ]+){1,3}", name) for name in names)
    return bool(names) and plain_words and may_be_name(text) and not any(map(_COURSE_WORD.search, names))


def is_like_title(name: str) -> bool:
    """More surely than any one word tells, since Lawrence ends as Science does."""
    return bool(
        re.search(
            r"(?i) (?:of|to|in|for|the) | i{1,2}$|\b(?:intro\w*|lab|seminar|\w+(?:ogy|tions?|istry|ysis|ics))\b", name
        )
    )


_COURSE_WORD = re.compile(
    r"(?i)\b(?:i{1,3}|of|to|in|for|the|intro\w*|lab|seminar|study|studies|topics|part|term|hall|campus|person"
    r"|\w+(?:ics|ogy|tions?|ences?|istry|ysis|ming))\b"
)
_COUNT = _like(r"\d{1,4}(?:\.0+)?")
_WORDY = re.compile(r"[^\W\d_]{2}").search
_NO_NAME = _like(r"(?i)[a-z]{0,4}\d+|yes|no|true|false")
_FLAG = _like(r"(?i)[a-z01✓✔•*]|yes|no|true|false|mon?|tue?s?|wed?|thu?r?s?|fri?|sat?|sun?|[a-z]+day")

# What a column must mostly hold to take the role that its header suggests.
_SUITS: dict[Role, Test] = {
    Role.TERM: lambda text: not DATE.search(text),
    Role.YEAR: _like(r"20\d\d"),
    Role.COURSE: read_code,
    Role.SUBJECT: _like(r"\D+"),
    Role.NUMBER: lambda text: NUMBER.fullmatch(as_digits(text).upper()) or re.fullmatch(r"\d+[-.]\d+", text),
    Role.SECTION: lambda text: (
        re.fullmatch(r"[\w.-]{1,6}(?:[ -]\w{1,4})?", read_label(text)[0]) and not _is_full_code(text)
    ),
    Role.CRN: lambda text: re.fullmatch(r"\d{3,9}", as_digits(text, dotted=True)),
    Role.TITLE: lambda text: _WORDY(text) and not _is_full_code(text),
    Role.STATUS: lambda text: text.casefold() not in ("y", "n", "yes", "no", "true", "false") and not DATE.search(text),
    Role.CANCELLED: lambda text: _is_yes_or_no(text) or words.is_cancelled(text) or DATE.search(text),
    Role.RUNNING: _is_yes_or_no,
    Role.CREDITS: read_credits,
    Role.MAX_CREDITS: read_credits,
    Role.LOAD: read_credits,
    Role.PROFESSOR: may_be_name,
    Role.LAST_NAME: _WORDY,
    Role.EMAIL: EMAIL.search,
    Role.SHARE: _first_line(_like(r"[\d.]+ ?%?")),
    Role.MEETINGS: lambda text: _is_pattern(text) or _passes(_is_shorthand, text) or _first_line(read_meeting)(text),
    Role.DAYS: _first_line(read_day_list),
    Role.TIMES: _first_line(_is_range),
    Role.START_TIME: _first_line(_is_time),
    Role.END_TIME: _first_line(_is_time),
    Role.MINUTES: _first_line(read_length),
    Role.START_DATE: _first_line(lambda text: _date_count(text) == 1 or _date_count(f"{text} to {text}") == 2),
    Role.END_DATE: _first_line(lambda text: _date_count(text) == 1 or _date_count(f"{text} to {text}") == 2),
    Role.DATES: lambda text: _date_count(text) > 1 or not (_date_count(text) or _is_range(text)),
    Role.SEATS: _first_line(_COUNT),
    Role.ENROLLMENT: _like(r"\d{1,4}(?:\.0+| ?/ ?\d+)?"),
    Role.LIMIT: _COUNT,
    **dict.fromkeys(WEEKDAYS, _first_line(lambda text: _FLAG(text) or _is_range(text))),
}
# What nearly all of a column must hold to take a role by content alone, most telling first.
TELLS: dict[Role, Test] = {
    Role.MEETINGS: _first_line(read_meeting),
    Role.TERM: lambda text: (season := read_season(text)) and season.year and len(season.rest) < 4,
    Role.DATES: lambda text: _date_count(text) > 1,
    Role.START_DATE: lambda text: DATE.fullmatch(text),
    Role.END_DATE: lambda text: DATE.fullmatch(text),
    Role.COURSE: read_code,
    Role.STATUS: lambda text: len(text) > 3 and (words.is_cancelled(text) or words.is_running(text)),
    Role.KIND: _first_line(words.is_kind),
    Role.CRN: _like(r"[1-9]\d{4}"),
    Role.TIMES: _first_line(lambda text: _is_range(text) and len(text) > 5),
    Role.DAYS: _first_line(read_days),
    Role.START_TIME: _first_line(lambda text: len(text) > 2 and _is_clock_time(text)),
    Role.END_TIME: _first_line(lambda text: len(text) > 2 and _is_clock_time(text)),
    Role.SUBJECT: lambda text: text.isupper() and len(text) > 1 and SUBJECT.fullmatch(text),
    Role.NUMBER: _like(r"[A-Z]?[1-9]\d{2,3}[A-Z]{0,2}"),
    Role.CREDITS: lambda text: not re.match(r"0\d", text) and read_credits(text).least <= 6,
    Role.SECTION: _like(r"[A-Z]?0\d{1,2}[A-Z]?|[A-Z]{1,2}\d{0,2}|\d[A-Z]?"),
    Role.PROFESSOR: is_full_name,
    Role.TITLE: lambda text: len(text) > 5 and re.search("[a-z]{3}|[A-Z]{3,} [A-Z]", text) and not read_code(text),
}


# What it must hold instead where the header only hints: a location may be a campus, and a period an hour.
_CONFIRMS: dict[Role, Test] = {
    Role.ROOM: lambda text: re.search(r"\d", text),
    Role.STATUS: lambda text: words.is_cancelled(text) or words.is_running(text),
    Role.MINUTES: lambda text: read_length(text) >= 30,
    Role.TERM: lambda text: TELLS[Role.TERM](text) or re.fullmatch(r"20\d{3,4}", text),
    Role.TITLE: lambda text: _SUITS[Role.TITLE](text) and not TELLS[Role.SUBJECT](text),
}


def _is_full_code(text: str) -> bool:
    code = read_code(text)
    return bool(code and re.match(r"\D{2,}\d{3}", text) and not code.title)


def share_passing(test: Test, values: Sequence[str]) -> float:
    return sum(_passes(test, value) for value in values) / len(values) if values else 0


def suitability(role: Role, values: Sequence[str], sure: bool) -> float:
    test = _SUITS.get(role) if sure else _CONFIRMS.get(role, _SUITS.get(role))
    return share_passing(test, values) if test else 1


def _passes(test: Test, value: str) -> bool:
    try:
        return bool(test(value[:300]))
    except ValueError:
        return False
