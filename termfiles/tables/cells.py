"""A cell's text: cleaned on the way in, and kept from becoming a formula on the way out."""

from __future__ import annotations

import re
import unicodedata
from datetime import date, datetime, time, timedelta
from decimal import Decimal

_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]"
)
_ODD_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000]")
_LINE_END = re.compile("\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_RISKY = re.compile(r"'*[=+\-@\t\r\n]")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')  # how some systems keep Excel from turning 001 into 1
_ERROR = re.compile(r"#(?:REF!|N/A|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|SPILL!|CALC!|ERROR!|#{3,})|Err:\d{3}")
_EXCEL_DAY_ZERO = date(1900, 1, 1)


def guard(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet could run. ``clean_text`` takes it off again."""
    return f"'{text}" if _RISKY.match(text) else text


def clean_text(text: str) -> str:
    if text.startswith("'") and _RISKY.match(text, 1):
        return text[1:]
    if not (text.isascii() and text.isprintable()):
        text = _ODD_SPACE.sub(" ", _LINE_END.sub("\n", _INVISIBLE.sub("", text)))
        text = unicodedata.normalize("NFC", text)
    text = text.strip()
    if text.startswith("=") and (found := _TEXT_FORMULA.fullmatch(text)):
        return found[1].strip()
    return text


def is_error(text: str) -> bool:
    """Whether it is what a spreadsheet shows for a formula that failed."""
    return bool(_ERROR.fullmatch(text))


def cell_text(value: object) -> str:
    """A workbook's value as text: ``3``, ``1.5``, ``14:20``, ``2027-01-11`` or ``2027-01-11 14:20``."""
    match value:
        case str():
            return clean_text(value)
        case bool():
            return "TRUE" if value else "FALSE"
        case float():
            return f"{Decimal(f'{value:.15g}'):f}"  # Excel keeps 15 digits; the rest is binary noise
        case datetime():
            return _moment(value)
        case time():
            return _clock(_since_midnight(value))
        case timedelta():
            return _clock(value)
    return str(value)


def _moment(value: datetime) -> str:
    days, seconds = divmod(round(_since_midnight(value.time()).total_seconds()), 86_400)
    day, clock = date.fromordinal(min(value.toordinal() + days, date.max.toordinal())), timedelta(seconds=seconds)
    if day <= _EXCEL_DAY_ZERO:
        return _clock(clock)
    return f"{day} {_clock(clock)}" if seconds else str(day)


def _since_midnight(value: time) -> timedelta:
    return timedelta(hours=value.hour, minutes=value.minute, seconds=value.second, microseconds=value.microsecond)


def _clock(value: timedelta) -> str:
    total = round(value.total_seconds())
    minutes, seconds = divmod(abs(total), 60)
    return f"{'-' if total < 0 else ''}{minutes // 60:02}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else "")
