"""A value as its cell's format shows it: ``001``, ``6.010``, ``9:30`` or ``75%``. No digit is ever rounded away."""

from __future__ import annotations

import re
from datetime import time
from decimal import Decimal
from functools import lru_cache

from termfiles.tables.cells import cell_text

BUILT_IN = {"2": "0.00", "9": "0%", "10": "0.00%", "20": "h:mm", "21": "h:mm:ss"}
_LITERAL = r'(?:"[^"]*"|\\.|[-: ])'
_DIGITS = re.compile(rf"({_LITERAL}*)((?:[#0]|{_LITERAL})*0)(?:\.(0+)#*)?(%?)({_LITERAL}*)")
_BARE_HOUR = re.compile(r"(?i)h:mm(?::ss)?")


@lru_cache(maxsize=256)
def _parts(code: str) -> re.Match[str] | None:
    return _DIGITS.fullmatch(re.sub(r"_.|\[[^\]]*\]", "", code[:60].split(";")[0]))


def changes_text(code: str) -> bool:
    return code != "0" and bool(_parts(code) or _BARE_HOUR.fullmatch(code.split(";")[0]))


def shown(value: object, code: str) -> str:
    """Someone who types 1:30 into a timetable sees 1:30, and doesn't mean the small hours."""
    text = cell_text(value)
    if isinstance(value, time) and 1 <= value.hour <= 5:
        return text.removeprefix("0")
    if isinstance(value, bool) or not isinstance(value, int | float) or value < 0 or not (parts := _parts(code)):
        return text
    before, places, decimals, percent, after = parts.groups("")
    whole, _, fraction = f"{(Decimal(text) * (100 if percent else 1)).normalize():f}".partition(".")
    slots = re.findall(rf"[#0]|{_LITERAL}", places)
    digits, pieces = list(whole.zfill(slots.count("0"))), []
    for slot in reversed(slots):
        pieces.append(_plain(slot) if slot not in "#0" else digits.pop() if digits else "")
    number = "".join([*digits, *reversed(pieces)]) + f".{fraction.ljust(len(decimals), '0')}".rstrip(".")
    return f"{_plain(before)}{number}{percent}{_plain(after)}".strip()


def _plain(literal: str) -> str:
    return re.sub(r'["\\]', "", literal)
