"""Dates, where a sheet as a whole tells whether the day or the month comes first."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?:{'|'.join(_MONTHS)})[a-z]*\.?"
_YEAR = r"(?:\d{4}|\d\d)"
DATE = re.compile(
    r"(?<![\d:])(?:(?P<y1>\d{4})[-/.](?P<m1>\d\d?)[-/.](?P<d1>\d\d?)"
    rf"|(?P<a>\d\d?)(?P<mark>[-/.])(?P<b>\d\d?)(?P=mark)(?P<y2>{_YEAR})"
    rf"|(?P<m3>{_MONTH}) +(?P<d3>\d\d?)(?:st|nd|rd|th)?,? +(?P<y3>\d{{4}})"
    rf"|(?P<d4>\d\d?)[- ]?(?P<m4>{_MONTH})[- ,]*(?P<y4>{_YEAR})"
    r"|(?P<y5>20\d\d)(?P<m5>[01]\d)(?P<d5>[0-3]\d))(?![\d:])",
    re.IGNORECASE,
)
_DAY_OF_YEAR = rf"\d\d?/\d\d?|\d\d?[- ]?{_MONTH}|{_MONTH} \d\d?"
_YEARLESS = re.compile(rf"(?<![\w/:])({_DAY_OF_YEAR})(?: ?(?:-|–|to) ?| )({_DAY_OF_YEAR})(?![\w/:])", re.IGNORECASE)
_FULL_YEAR = re.compile(r"\d/\d\d?/\d\d|[ ,-]20[2-9]\d(?![\d-])|[A-Za-z]{3}-\d\d(?![-\w])")
_BRACKETED = re.compile(r"[(\[]?\0(?: ?(?:-|–|to) ?\0)?[)\]]?")
_EXCEL_DAY = re.compile(r"[345]\d{4}(?:\.0+)?")
_EXCEL_EPOCH = date(1899, 12, 30)


@lru_cache(maxsize=8192)
def find_dates(text: str, day_first: bool = False) -> tuple[date, ...]:
    """Every date in the text. A bare number is one of Excel's."""
    if _EXCEL_DAY.fullmatch(text):
        return (_EXCEL_EPOCH + timedelta(int(text[:5])),)
    return tuple(filter(None, (_date(found, day_first) for found in DATE.finditer(text[:2000]))))


def _date(found: re.Match[str], day_first: bool) -> date | None:
    parts = {name[0]: text for name, text in found.groupdict().items() if text and name != "mark"}
    if "a" in parts:
        parts["d"], parts["m"] = (parts["a"], parts["b"]) if day_first else (parts["b"], parts["a"])
    month = int(parts["m"]) if parts["m"].isdigit() else _MONTHS.index(parts["m"][:3].casefold()) + 1
    year = int(parts["y"]) + (2000 if len(parts["y"]) == 2 else 0)
    with suppress(ValueError):
        return date(year, month, int(parts["d"])) if 1950 < year < 2200 else None
    return None


@lru_cache(maxsize=8192)
def with_year(text: str, year: int) -> str:
    """``08/24-12/11`` or ``25-AUG 10-DEC`` with its term's year. A range that crosses the new year ends in the next."""
    if not year or not (found := _YEARLESS.search(text[:500])) or _FULL_YEAR.search(text):
        return text
    (first_month, first), (last_month, last) = map(_month_and_day, found.groups())
    if max(first_month, last_month) > 12:
        return f"{first_month}/{first}/{year} - {last_month}/{last}/{year + (last < first)}"
    return f"{year}-{first_month}-{first} - {year + (last_month < first_month)}-{last_month}-{last}"


def without_dates(text: str) -> str:
    return _BRACKETED.sub(" ", _YEARLESS.sub("\0", DATE.sub("\0", text)))


def _month_and_day(text: str) -> tuple[int, int]:
    numbers = [int(each) for each in re.findall(r"\d+", text)]
    name = re.search(r"[a-z]{3}", text.casefold())
    return _MONTHS.index(name[0]) + 1 if name else numbers[0], numbers[-1]


def comes_day_first(texts: Iterable[str]) -> bool | None:
    """``None`` if some date reads both ways and no other settles it."""
    pairs = [(int(each["a"]), int(each["b"])) for text in texts for each in DATE.finditer(text[:2000]) if each["a"]]
    for_day, for_month = sum(a > 12 for a, _ in pairs), sum(b > 12 for _, b in pairs)
    if not for_day and not for_month and any(a != b for a, b in pairs):
        return None
    return for_day > for_month
