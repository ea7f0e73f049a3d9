"""Courses and sections by their codes."""

from __future__ import annotations

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from termfiles.course_names import subject_and_number

_SUBJECT = r"[^\W\d_](?:[^\W\d_]|&){0,7}(?:[ /][A-Z&]{1,4})?(?:_[A-Z])?"
_NUMBER = r"[A-Z]{0,2}\d{1,5}(?:\.\d(?!\d))?[A-Za-z]{0,3}"
_LABEL = r"[A-Za-z]{0,3}\d{1,4}[A-Za-z]{0,2}\d?|[A-Z]{1,3}"
_CODE = re.compile(
    rf"({_SUBJECT})(?:[ *_.-]{{1,3}}|(?=\d))({_NUMBER})"
    rf"(?:(?:[*_./:-]| - | (?i:sec(?:tion|t)?\.? ?)?| ?\(| ?#)({_LABEL})\)?(?=$| ?[-:(,;] ?| [A-Z][a-z]))?"
    r"(?: ?[-:] ?(.+)| (.+))?"
)
_MENTION = re.compile(
    rf"\b([A-Z&]{{2,8}})(?:[ *_-]|(?=\d))({_NUMBER})(?:[*_./ -]({_LABEL})\b(?![ *_-]?\d{{3}}))?",
)
_CRN_FIRST = re.compile(r"(?P<crn>\d{4,6}) ?(?:[(\[/:]|- ) ?(?P<label>\w{1,3}|[A-Z]\w{3})[)\]]?")
_CRN_LAST = re.compile(r"(?P<label>\w{1,4})(?:-[A-Z]{3})? ?(?:[(\[/:]|- ) ?(?:CRN:? ?|#)?(?P<crn>\d{4,6})[)\]]?")
SUBJECT = re.compile(_SUBJECT)
NUMBER = re.compile(_NUMBER)


class Code(NamedTuple):
    course: str
    label: str = ""
    title: str = ""


def _tidy(text: str) -> str:
    return " ".join(re.sub("[\u2010-\u2015]", "-", unicodedata.normalize("NFKC", text)).split())


@lru_cache(maxsize=16384)
def read_code(text: str) -> Code | None:
    """``MATH 140``, ``MATH-140-001`` or ``MATH 140-001 - Calculus I``."""
    if len(text) > 300 or not (found := _CODE.fullmatch(_tidy(text))):
        return None
    return Code(course_name(found[1], found[2]), found[3] or "", found[4] or found[5] or "")


def as_digits(text: str, dotted: bool = False) -> str:
    """A code that was formatted as an amount: ``41,001``, ``140.0`` or ``4.1001E+04``, or ``41.001`` if dotted."""
    if text.isascii() and text.isdigit():
        return text
    plain = unicodedata.normalize("NFKC", text)
    if re.fullmatch(r"\d(?:\.\d{1,8})?[eE]\+0?\d", plain):
        plain = f"{Decimal(plain):f}"
    if re.fullmatch(rf"[1-9]\d{{0,2}}(?:[, '{'.' * dotted}]\d{{3}})+", plain):
        return re.sub(r"\D", "", plain)
    return found[1] if (found := re.fullmatch(r"(\d+)(?:[.,]0+)?", plain)) else text


@lru_cache(maxsize=4096)
def read_label(text: str) -> tuple[str, str]:
    """The label and any CRN in ``001``, ``72214 (501)`` or ``001-LEC (72214)``."""
    found = _CRN_FIRST.fullmatch(text) or _CRN_LAST.fullmatch(text)
    return (found["label"], found["crn"]) if found else (re.sub(r"(?i)^sec(?:tion|t)?\.? ", "", as_digits(text)), "")


def joint_courses(text: str) -> list[str]:
    """The courses in ``PHIL 310/REL 310``, or none."""
    codes = [read_code(part.strip()) for part in text.split("/")] if "/" in text else []
    names = [code.course for code in codes if code and not code.label and not code.title]
    return names if len(set(names)) == len(codes) else []


def course_name(subject: str, number: str) -> str:
    """A subject may come with its name, as in ``MATH - Mathematics``."""
    code = re.split(r" - | \(", _tidy(subject))[0].rstrip(".")
    return f"{code.upper() if len(code) <= 5 else code} {_tidy(number).upper().rstrip('.')}"


def mentioned_codes(text: str) -> list[Code]:
    """The sections or courses in a remark such as ``Also STAT 318-001``."""
    return [Code(course_name(*found[:2]), found[2]) for found in _MENTION.findall(_tidy(text[:2000]))]


def subject_of(course: str) -> str:
    return subject_and_number(course)[0]
