"""The people in a cell, however they are listed."""

from __future__ import annotations

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from termfiles.registrar.cells.words import is_nobody

_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|<[^<>]*>|\b\d+(?:\.\d+)? ?%|\*|[\"“][^\"“”]*[\"”](?= \w)")
_SEPARATOR = re.compile(r"(?:[;\n|/&+]| and )(?![^()\[\]]*[)\]])")
_AFTER_REMARK = re.compile(r"(?<=[)\]]) ?,")
_SHARE = re.compile(r"(\d{1,3}(?:[.,]\d{1,6})?) ?%")
_ID = re.compile(r"[(\[]([A-Za-z@]{0,4}\d{3,})[)\]]")
EMAIL = re.compile(r"[\w.+'-]{1,64}@[\w-]+(?:\.[\w-]+)+")
_SUFFIX = re.compile(r"(?:jr|sr|ii|iii|iv|ph\.? ?d|m\.?d|ed\.?d|esq)\.?", re.IGNORECASE)
_TITLE = re.compile(r"^(?:Dr|Prof)\.? (?=[^\W\d]{2}|[^\W\d]\.)")  # not Mr or Ms, which may tell two people apart
_PARTICLES = {"van", "von", "de", "del", "della", "der", "den", "di", "da", "dos", "du", "la", "le", "el", "al", "st"}
_LONGEST = 2000


class Person(NamedTuple):
    name: str
    campus_id: str = ""
    share: Decimal | None = None
    email: str = ""


class People(NamedTuple):
    people: tuple[Person, ...]
    doubt: str = ""


class Habit(NamedTuple):
    """How the rest of a column writes names, which settles ``Rigan, Kopen`` and ``Garcia Lopez, Ana Maria``."""

    last_first: bool = False
    alone: frozenset[str] = frozenset()  # names that stand with no comma
    surnames: bool = False  # most of those are a surname and no more


_NO_HABIT = Habit()


def habit_of(cells: set[str]) -> Habit:
    names = {_bare(piece) for cell in cells for piece in _pieces(cell)}
    parts = [_comma_parts(name) for name in names if not is_nobody(name)]
    alone = frozenset(each[0] for each in parts if len(each) == 1)
    inverted = sum(len(each) == 2 and _is_one_name(*each) and alone.isdisjoint(each) for each in parts)
    return Habit(inverted > len(alone), alone, 2 * sum(_words(name) < 2 for name in alone) > len(alone))


@lru_cache(maxsize=16384)
def read_people(text: str, habit: Habit = _NO_HABIT) -> People:
    """Staff and other placeholders name nobody."""
    people, doubt = [], ""
    for piece in () if is_nobody(text) else _pieces(text):
        names, unsure = _names(_comma_parts(_bare(piece)), habit)
        doubt = doubt or unsure
        if len(names) == 1:
            campus_id, share, email = _ID.search(piece), _SHARE.search(piece), EMAIL.search(piece)
            percent = Decimal(share[1].replace(",", ".")) if share else None
            people.append(Person(names[0], campus_id[1] if campus_id else "", percent, email[0] if email else ""))
        else:
            people += map(Person, names)
    return People(tuple(person for person in people if not is_nobody(person.name)), doubt)


def _pieces(text: str) -> list[str]:
    text = _AFTER_REMARK.sub(";", text[:_LONGEST].replace("’", "'"))
    return [piece for piece in _SEPARATOR.split(text) if piece.strip()]


def _bare(piece: str) -> str:
    return _TITLE.sub("", " ".join(_REMARK.sub(" ", piece).split()))


def _comma_parts(name: str) -> list[str]:
    parts: list[str] = []
    for part in filter(None, map(str.strip, name.split(","))):
        if parts and _SUFFIX.fullmatch(part):
            parts[0 if len(parts) == 2 and " " not in parts[0] else -1] += f" {part}"
        else:
            parts.append(part)
    return parts


def _words(part: str) -> int:
    """Leaves out particles, suffixes and initials that follow a name."""
    words = [word for word in part.split() if word.casefold().strip(".") not in _PARTICLES]
    return sum(n == 0 or not (_SUFFIX.fullmatch(word) or len(word.strip(".")) == 1) for n, word in enumerate(words))


def _is_one_name(last: str, first: str) -> bool:
    return _words(last) < 2 or _words(first) < 2


def _names(parts: list[str], habit: Habit) -> tuple[list[str], str]:
    if len(parts) < 2:
        return parts, ""
    pairs = list(zip(parts[::2], parts[1::2], strict=False))
    inverted = [f"{first} {last}" for last, first in pairs]
    known = sum(part in habit.alone for part in parts)
    if len(parts) % 2 or known == len(parts) or any(map(is_nobody, parts)):
        return parts, ""
    if all(_is_one_name(*pair) for pair in pairs):
        if habit.last_first or not habit.surnames:
            return inverted, ""
    elif known:
        return parts, ""
    elif habit.last_first:
        return inverted, f"was read as {' and '.join(inverted)}, like the other names, but could list more people"
    return parts, f"was read as {len(parts)} people, but could be written last name first"
