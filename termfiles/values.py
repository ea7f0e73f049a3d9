"""Plain values in cells. Each reader takes text that is not blank, and raises ``ValueError`` with the mend."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal

from solver import Dates, Level
from termfiles.errors import quoted
from termfiles.names import squeeze, suggestion

YES = {"yes", "y", "true", "t", "1", "x", "on", "✓", "✔"}
NO = {"no", "n", "false", "f", "0", "off", "-"}

_LARGEST = 1_000_000
_PLACES = 6
_ITEM = re.compile(r'\s*"((?:[^"]|"")*)"\s*(?=;|$)|([^;\n]+)')
_NO_PREFERENCE = {"", "none", "nopreference", "any", "na", "blank"}
_CLEAR_DATES = ("%Y %m %d", "%b %d %Y", "%B %d %Y", "%d %b %Y", "%d %B %Y", "%d %b %y")
_DATE_ORDERS = (("%m %d %Y", "%m %d %y"), ("%d %m %Y", "%d %m %y"))


def read_number(text: str) -> Decimal:
    """``3``, ``1.5``, ``1,5``, ``1 1/2`` or ``1½``."""
    typed = unicodedata.normalize("NFKC", re.sub("(?=[¼-¾])", " ", text)).strip().replace("−", "-")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", typed):
        either = f"{typed.replace(',', '.')} or {typed.replace(',', '')}"
        raise ValueError(f"{quoted(text)} could be {either}. Write the one that you mean.")
    if found := re.fullmatch(r"(?:(\d{1,6}) +)?(\d)[/⁄]([248])", typed):
        return int(found[1] or 0) + Decimal(found[2]) / int(found[3])
    if not re.fullmatch(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d\d?)?", typed[:50]) or len(typed) > 50:
        raise ValueError(f"{quoted(text)} is not a number. Write it like 3 or 1.5.")
    number = Decimal(typed.replace(",", "."))
    if abs(number) > _LARGEST:
        raise ValueError(f"{quoted(text)} is too large. Give at most {_LARGEST:,}.")
    if abs(number - round(number, _PLACES)) > Decimal("1e-12"):
        raise ValueError(f"{quoted(text)} has too many decimal places. Round it to {_PLACES} or fewer.")
    return Decimal(f"{round(number, _PLACES).normalize() + 0:f}")


def read_count(text: str) -> int:
    if re.fullmatch(r"[1-9]\d{0,2}\.000", text):
        raise ValueError(f"{quoted(text)} could be {text[:-4]} or {text[:-4]}000. Write the one that you mean.")
    number = read_number(re.sub(r"(?<=\d)[, ](?=\d{3}$)", "", text))
    if number < 0 or number % 1:
        raise ValueError(f"{quoted(text)} is not a whole number of 0 or more. Write it like 30.")
    return int(number)


def read_yes_or_no(text: str) -> bool:
    if text.casefold() not in YES | NO:
        raise ValueError(f"{quoted(text)} is neither yes nor no. Write yes or no.")
    return text.casefold() in YES


def read_level(text: str) -> Level:
    word = squeeze(text)
    if word in _NO_PREFERENCE:
        return Level.BLANK
    if word not in list(Level):
        mend = "Write highest, normal, least or unavailable, or leave it blank."
        raise ValueError(f"{quoted(text)} is not a level. {mend}{suggestion(text, Level)}")
    return Level(word)


def read_name(text: str) -> str:
    return re.sub(r"\s*\n\s*", " ", text)


def read_list(text: str) -> tuple[str, ...]:
    """Items between semicolons or on lines of their own. One that holds a semicolon stands in quotation marks."""
    if text in ("-", "–", "—"):
        return ()
    items = (inner.replace('""', '"') or bare.strip() for inner, bare in _ITEM.findall(text))
    return tuple(filter(None, items))


def write_list(items: Iterable[object]) -> str:
    texts = map(str, items)
    return "; ".join('"' + text.replace('"', '""') + '"' if ";" in text or text[:1] == '"' else text for text in texts)


def read_dates(text: str) -> Dates:
    """``2027-01-11..2027-03-05``. Other spellings are read where they can mean only one thing."""
    ends = re.split(r"\s*(?:\.{2,}|…|[–—]|\s-\s|\bto\b)\s*", text)
    ends = text.split("-") if len(ends) == 1 else ends
    readings = set()
    for order in _DATE_ORDERS if len(ends) == 2 else ():
        first, last = (_date(end, (*_CLEAR_DATES, *order)) for end in ends)
        if first and last:
            readings.add(Dates(first, last))
    if len(readings) > 1:
        either = " or ".join(sorted(map(str, readings)))
        raise ValueError(f"{quoted(text)} could be {either}. Write the one that you mean.")
    if not readings:
        raise ValueError(f"{quoted(text)} is not a first and a last date. Write it like 2027-01-11..2027-03-05.")
    return readings.pop()


def _date(text: str, formats: Iterable[str]) -> date | None:
    for each in formats:
        with suppress(ValueError):
            return datetime.strptime(" ".join(re.findall(r"\w+", text)), each).date()
    return None
