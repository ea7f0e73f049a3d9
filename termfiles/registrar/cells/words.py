"""The words that registrars use for nothing, nobody, no room, a cancelled section and an exam."""

from __future__ import annotations

import re
from functools import lru_cache

from termfiles.names import squeeze
from termfiles.registrar.cells.languages import unaccented
from termfiles.tables.cells import is_error

_UNDECIDED = r"tb[adc]|tobe(?:announced|determined|arranged|assigned|confirmed|named|hired)|na|none|null|nan|unknown|"
_UNDECIDED += r"por(?:asignar|definir|designar|confirmar)|sinasignar|ad[eé](?:terminer|finir)|"
_REMOTE = r"on?line|onl|web|www|internet|remote|virtual|zoom|distance|a?sync(?:h|hronous)?"
_ARRANGED = r"arr|arrg|arng|arranged|(?:by)?(?:arrangement|appt|appointment)"
_BLANK = re.compile(_UNDECIDED)
_NO_TIME = re.compile(
    rf"(?:{_UNDECIDED}{_REMOTE}|{_ARRANGED}|doesnotmeet|no(?:set|scheduled)?(?:meetings?|times?)+(?:pattern)?"
    r"|untimed|varies|days?|times?|hours|hrs|independentstudy|selfpaced){0,4}"
)
_NOBODY = re.compile(
    rf"(?:{_UNDECIDED}(?:the)?staff|faculty|instructor|unassigned|unstaffed|notassigned"
    r"|noinstructor(?:assigned)?|vacant|open|adjunct|newhire|pending|nn){0,3}\d{0,2}"
)
_SUBJECT_STAFF = re.compile(r"[A-Z]{2,5}\.?[ ,-]+(?i:staff)|(?i:staff)[ ,-]+[A-Z]{1,5}\.?")
_NO_ROOM = re.compile(
    rf"(?:{_UNDECIDED}{_REMOTE}|{_ARRANGED}|offcamp(?:us)?|offsite|nomeetingpattern|noroom(?:needed|required|assigned)?|room"
    r"|unassigned|generalassignment|varies|field|course|class|live){0,3}|noroom\d+|0+"
)
_NEEDS_NO_ROOM = re.compile(
    rf"\b(?:{_REMOTE}|on.line|off.?(?:camp(?:us)?|site)|no (?:class)?room(?! assigned| yet)|not (?:needed|required)"
    r"|none (?:needed|required)|ms teams|webex|canvas|blackboard|moodle|e.?learning|en (?:linea|ligne)|abroad"
    r"|(?:instructor|professor|faculty)\S* office|(?:clinical|field|school|practicum|internship) (?:sites?|placement))"
    r"(?:ly)?\b|^(?:field|clinical|clinic|teams|offcamp|noroom\w*)$"
)
_ROOM_TO_COME = re.compile(
    r"\b(?:tb[ad]|to be \w+|see (?:instr|dep|prof|note)\w*|pending|not? .*assigned|request\w*)\b"
)
_CANCELLED = re.compile(
    r"c|x|cn|cx|cxl\w?|cnc?ld?|cnx|canc?|(?!not?cancel).*cancel.*|i|inactiv[eoa]|deleted?|withdrawn|not(?:offered|running)"
    r"|dropped|ann?ul[eal].*|abgesagt|entfallt"
)
_KIND = re.compile(
    r"le[cs]t?|lecture|lb|lab|laboratory|sem|semr|seminar|rec|rct|recitation|dis|disc|discussion|stu|stdo|studio|tut"
    r"|tutorial|pra|prac|practicum|ind|independentstudy|cln|clinical|wks|workshop|class|clas|int|internship|fld|res"
)
_MODE = re.compile(rf"{_REMOTE}|inperson|facetoface|f2f|hybrid|hyflex|blended|oncampus|traditional|(?:full|part)time")
_RUNNING = re.compile(
    r"a|o|s|t|tentative|active|open|closed|full|wait.*|scheduled|offered|published|approved|confirmed|new|stop.*|running|ok|activ[oa]|actif|aktiv|abiert[oa]|"
)
_ASSISTANT = re.compile(r"g?ta|ga|(?:teaching|graduate|course|lab)assistant|grader|proxy|admin\w*")
_EXAM = re.compile(
    r"(?:(?:common|final|midterm|evening)*(?:exam(?!.*(?:lec|lab)).*|tests?)|fi|mi|finals?|midterms?|tes|tst|exm|fin|fnl|fex|mid|klausur)\d?"
)

_remembered = lru_cache(maxsize=16384)


def _is(pattern: re.Pattern[str], text: str) -> bool:
    """A spreadsheet's error, such as ``#REF!``, says what a blank does."""
    return len(text) < 60 and bool(pattern.fullmatch("" if is_error(text) else squeeze(unaccented(text))))


@_remembered
def is_blank(text: str) -> bool:
    return text != "Na" and _is(_BLANK, text)


@_remembered
def is_no_time(text: str) -> bool:
    return _is(_NO_TIME, text)


@_remembered
def is_nobody(text: str) -> bool:
    return text != "Na" and (_is(_NOBODY, text) or bool(_SUBJECT_STAFF.fullmatch(text)))


@_remembered
def is_no_room(text: str) -> bool:
    """Whether it names no real room, be it that none is needed or that none is chosen yet."""
    return _is(_NO_ROOM, text) or needs_no_room(text) or _says(_ROOM_TO_COME, text)


@_remembered
def needs_no_room(text: str) -> bool:
    return _says(_NEEDS_NO_ROOM, text)


def _says(pattern: re.Pattern[str], text: str) -> bool:
    """A room with a number is real, even in the Distance Learning Center."""
    found = pattern.search(words := unaccented(text[:100]).replace("_", " "))
    return found is not None and not (re.search(r"\d", words) and re.search(r"[a-z]{3}", pattern.sub("", words)))


@_remembered
def is_kind(text: str) -> bool:
    return _is(_KIND, text) or is_exam(text)


@_remembered
def is_mode(text: str) -> bool:
    return _is(_MODE, text)


@_remembered
def is_cancelled(status: str) -> bool:
    return _is(_CANCELLED, status)


@_remembered
def is_running(status: str) -> bool:
    return _is(_RUNNING, status)


@_remembered
def is_assistant(duty: str) -> bool:
    return _is(_ASSISTANT, duty)


@_remembered
def is_exam(kind: str) -> bool:
    return _is(_EXAM, kind)
