"""The words that registrars use for nothing, nobody, no room, a cancelled section and an exam."""

from __future__ import annotations

import re
from functools import lru_cache

from termfiles.names import squeeze

_UNDECIDED = r"tb[adc]|tobe(?:announced|determined|arranged|assigned|confirmed|named|hired)|na|none|null|nan|unknown|"
_REMOTE = r"on?line|onl|web|www|internet|remote|virtual|zoom|distance|a?sync(?:h|hronous)?"
_ARRANGED = r"arr|arrg|arng|arranged|(?:by)?(?:arrangement|appt|appointment)"
_BLANK = re.compile(_UNDECIDED)
_NO_TIME = re.compile(
    rf"(?:{_UNDECIDED}{_REMOTE}|{_ARRANGED}|doesnotmeet|no(?:set|scheduled)?(?:meetings?|times?)+(?:pattern)?"
    r"|untimed|varies|days?|times?|hours|hrs|independentstudy|selfpaced){0,4}"
)
_NOBODY = re.compile(
    rf"(?:{_UNDECIDED}(?:the)?staff|faculty|instructor|unassigned|unstaffed|notassigned"
    r"|noinstructor(?:assigned)?|vacant|open|adjunct|newhire|pending){0,3}\d{0,2}"
)
_SUBJECT_STAFF = re.compile(r"[A-Z]{2,5}\.?[ ,-]+(?i:staff)|(?i:staff)[ ,-]+[A-Z]{1,5}\.?")
_NO_ROOM = re.compile(
    rf"(?:{_UNDECIDED}{_REMOTE}|{_ARRANGED}|offcamp(?:us)?|offsite|nomeetingpattern|noroom(?:needed|required|assigned)?|room"
    r"|unassigned|generalassignment|varies|field|course|class|live){0,3}|noroom\d+|0+"
)
_CANCELLED = re.compile(r"c|x|cn|cx|cxl|cnc?l|canc?|.*cancel.*|i|inactive|deleted?|withdrawn|notoffered")
_RUNNING = re.compile(
    r"a|o|s|t|tentative|active|open|closed|full|wait.*|scheduled|offered|published|approved|confirmed|new|stop.*|running|ok|"
)
_ASSISTANT = re.compile(r"g?ta|ga|(?:teaching|graduate|course|lab)assistant|grader|proxy|admin\w*")
_EXAM = re.compile(
    r"(?:(?:common|final|midterm|evening)*(?:exams?|examination|tests?)|finals?|midterms?|tes|tst|exm|fin)\d?"
)


@lru_cache(maxsize=16384)
def _is(pattern: re.Pattern[str], text: str) -> bool:
    return len(text) < 60 and bool(pattern.fullmatch(squeeze(text)))


def is_blank(text: str) -> bool:
    return text != "Na" and _is(_BLANK, text)


def is_no_time(text: str) -> bool:
    return _is(_NO_TIME, text)


def is_nobody(text: str) -> bool:
    return text != "Na" and (_is(_NOBODY, text) or bool(_SUBJECT_STAFF.fullmatch(text)))


def is_no_room(text: str) -> bool:
    return _is(_NO_ROOM, text)


def is_cancelled(status: str) -> bool:
    return _is(_CANCELLED, status)


def is_running(status: str) -> bool:
    return _is(_RUNNING, status)


def is_assistant(duty: str) -> bool:
    return _is(_ASSISTANT, duty)


def is_exam(kind: str) -> bool:
    return _is(_EXAM, kind)
