"""The cells of a rule. What its value means depends on its kind, which says what it takes."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from typing import Any

from solver import Rule
from solver.numbers import plain_number
from solver.rules.kinds import KINDS, Value
from termfiles.errors import quoted
from termfiles.names import nearest, squeeze
from termfiles.section_values import read_slot_times
from termfiles.values import read_count, read_list, read_number, write_list

MUST = "must"

_BY_SPELLING = {squeeze(name): key for key, kind in KINDS.items() for name in (key, kind.title)}
_LENGTH = re.compile(r"(?:([\d.,]+) ?(?:h|hrs?|hours?)\.?)? ?(?:(\d+) ?(?:m|mins?|minutes?)?\.?)?")


def read_kind(text: str) -> str:
    if not (key := _BY_SPELLING.get(squeeze(text))):
        raise ValueError(f"{quoted(text)} is not a kind of rule. The nearest is {nearest(text, KINDS)}. Correct it.")
    return key


def read_weight(text: str) -> int | None:
    if squeeze(text) == MUST:
        return None
    try:
        return read_count(text)
    except ValueError as error:
        if re.search(r"[^\W\d]", text):
            raise ValueError(f"{quoted(text)} is not a weight. Write whole points, like 5, or {MUST}.") from None
        raise error


def read_minutes(text: str) -> int:
    """``90``, ``90 min``, ``1.5 hours``, ``1h30`` or ``1:30``."""
    if found := re.fullmatch(r"(\d\d?):([0-5]\d)(?::00)?", text):
        return int(found[1]) * 60 + int(found[2])
    if not (found := _LENGTH.fullmatch(text.casefold())):
        return read_count(text)
    minutes = read_number(found[1] or "0") * 60 + read_count(found[2] or "0")
    if minutes % 1:
        raise ValueError(f"{quoted(text)} is not a whole number of minutes. Write it like 90.")
    return int(minutes)


def read_share(text: str) -> Decimal:
    """``50%``, or ``0.5``, which is how a spreadsheet keeps that."""
    if text.endswith(("%", "％")):
        return read_number(text[:-1])
    if not 0 <= (fraction := read_number(text)) < 1:
        raise ValueError(f"{quoted(text)} is not a share. Write it with a per cent sign, like 50%.")
    return Decimal(plain_number(fraction * 100))


def _number_or_share(text: str) -> dict[str, Any]:
    is_share = text.endswith(("%", "％")) or re.fullmatch(r"0?[.,]0*[1-9]\d*", text)
    return {"share": read_share(text)} if is_share else {"number": read_count(text)}


_READERS: Mapping[Value, Callable[[str], dict[str, Any]]] = {
    Value.NUMBER: lambda text: {"number": read_count(text)},
    Value.MINUTES: lambda text: {"number": read_minutes(text)},
    Value.SHARE: lambda text: {"share": read_share(text)},
    Value.NUMBER_OR_SHARE: _number_or_share,
    Value.SLOTS: lambda text: {"slots": read_slot_times(text)},
    Value.ROOMS: lambda text: {"rooms": read_list(text)},
}


def read_value(kind: str, text: str) -> dict[str, Any]:
    """The field of ``Rule`` that the text fills."""
    value = KINDS[kind].value
    if not read_list(text) or (value == Value.NONE and squeeze(text) == "na"):
        return {}
    if value == Value.NONE:
        raise ValueError(f"{kind} takes no value, and has {quoted(text)}. Leave it blank.")
    try:
        return _READERS[value](text)
    except ValueError as error:
        raise ValueError(f"{kind} takes {value.wanted}. {error}") from None


def write_value(rule: Rule) -> str:
    if rule.share is not None:
        return f"{plain_number(rule.share)}%"
    if rule.number is not None:
        return str(rule.number)
    return " | ".join(map(str, rule.slots)) or write_list(dict.fromkeys((*rule.rooms, *rule.features)))
