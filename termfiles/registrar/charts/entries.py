"""The classes in one cell of a wall chart."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from termfiles.registrar.cells.codes import read_code
from termfiles.registrar.charts.labels import Label, read_label

_COURSE = re.compile(r"[A-Z][A-Za-z&]{1,7}[ *_-]?[A-Z]?\d{3,4}[A-Z]{0,2}(?![\d:])|[A-Z]{2,8} \d\d?[A-Z]?(?![\d:])")
_SECTION = re.compile(
    r"(?:[-.*/]| ?- | ?\(| (?i:sec(?:tion)?\.? ?)?)([A-Z]?\d{1,3}[A-Z]?|[A-Z])\)?(?![\w:.-])(?! ?[ap]m)"
)
_NO_SUBJECT = re.compile(r"(?i:room|rm|hall|lab|fall|spring|summer|winter|week|period)\b|(?:MWF?|TR|TTH?|TTh)\b")
_PIECES = re.compile(r"\s*(?:[\n()\[\]|@]|\s[-–—/]\s(?!\d)|,(?= *\S+ \d))\s*")
_NAME_THEN_ROOM = re.compile(r"(\D+?) ((?!Hall|Center|Room|Lab)[^\W\d]+(?: (?:Hall|Center|Room|Lab))? [A-Z]?\d+[A-Z]?)")
_JOINT = re.compile(r"(?<=\d)/(?=[A-Z]{2})")


class Entry(NamedTuple):
    course: str
    section: str
    labels: tuple[Label, ...]


def first_subject(text: str) -> str:
    """That of the first line that starts with a course's code, or nothing."""
    line = next(filter(_names_course, _lines(text)), "")
    return re.split(r"[^A-Za-z&]", line)[0].upper()


def _lines(text: str) -> list[str]:
    return [line for each in re.split(r"[\n;]", text[:2000]) if (line := each.strip())]


def _names_course(text: str) -> bool:
    return bool(_COURSE.match(text)) and not _NO_SUBJECT.match(text)


def read_entries(text: str, subjects: frozenset[str]) -> Iterator[Entry]:
    """What looks like a code starts another class if it has one of ``subjects``, and is otherwise a room."""
    text = re.sub(
        r"(?:,| /| &) (?=(\S+ ?\d+))", lambda found: "\n" if first_subject(found[1]) in subjects else found[0], text
    )
    blocks: list[list[str]] = []
    above: list[str] = []
    for line in _lines(text):
        if _names_course(line) and (not blocks or first_subject(line) in subjects):
            blocks.append([line])
        else:
            (blocks[-1] if blocks else above).append(line)
    for first, *lines in blocks:
        names = [_parted(name) for name in _JOINT.split(first) if _names_course(name)]
        rest = "\n".join([names[-1][2].lstrip(" :,-–—/"), *lines, *above])
        labels = tuple(label for piece in _PIECES.split(rest) for label in _labels(piece.strip(" ,")))
        yield from (Entry(course, section, labels) for course, section, _ in names)


def _parted(line: str) -> tuple[str, str, str]:
    """The course, the section and the rest."""
    written = _COURSE.findall(line)[0]
    code, section = read_code(written), _SECTION.match(line, len(written))
    return (
        code.course if code else written,
        section[1] if section else "",
        line[section.end() if section else len(written) :],
    )


def _labels(piece: str) -> list[Label]:
    label = read_label(piece)
    if both := _NAME_THEN_ROOM.fullmatch(label.room):
        return [label._replace(room=both[2], words=(both[1],))]
    return [label] if piece else []
