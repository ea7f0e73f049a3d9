"""An edit, and a mend made of some. Runs keep these as JSON, so every value is text and no field is renamed."""

from __future__ import annotations

from collections.abc import Iterator, Set
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from itertools import groupby

from solver.classes import class_name
from solver.numbers import join_names, short_number
from solver.problem import Record, SectionKey


class EditKind(StrEnum):
    """In the order in which a mend says them. ``_WORDS`` shows which fields each takes."""

    TEACH = "teach"
    STAFF = "staff"
    CANCEL = "cancel"
    RAISE_TARGET = "raise_target"
    LOWER_TARGET = "lower_target"
    UNPIN = "unpin"
    PIN_TIME = "pin_time"
    PIN_ROOM = "pin_room"
    WISH = "wish"
    OVERLAP = "overlap"
    NOT_TOGETHER = "not_together"
    PROFESSOR_PART = "professor_part"
    PROFESSOR_HOURS = "professor_hours"
    COURSE_PART = "course_part"
    UNBLOCK = "unblock"
    SLOT = "slot"
    COURSE_SLOT = "course_slot"
    ROOM = "room"
    CAP = "cap"
    TOLERANCE = "tolerance"


_WORDS = {
    EditKind.TEACH: "let {professor} teach {course}",
    EditKind.STAFF: "leave {sections} to Staff",
    EditKind.CANCEL: "cancel {sections}",
    EditKind.RAISE_TARGET: "raise {professor}'s target from {detail} to {value}",
    EditKind.LOWER_TARGET: "lower {professor}'s target from {detail} to {value}",
    EditKind.UNPIN: "unpin the {value} of {sections}",
    EditKind.PIN_TIME: "pin {sections} at {value} as an exception to {detail}",
    EditKind.PIN_ROOM: "pin {sections} in {value} although {detail}",
    EditKind.WISH: "make rule {value} a wish",
    EditKind.OVERLAP: "let {course} overlap {value}",
    EditKind.NOT_TOGETHER: "drop the requirement that {course} and {value} can be taken together",
    EditKind.PROFESSOR_PART: "let {professor} teach in the {value}",
    EditKind.PROFESSOR_HOURS: "clear {professor}'s unavailable times",
    EditKind.COURSE_PART: "let {course} meet in the {value}",
    EditKind.UNBLOCK: "remove the blocked time {value}",
    EditKind.SLOT: "add a {detail}-credit time slot at {value}",
    EditKind.COURSE_SLOT: "let {course} also meet {value}",
    EditKind.ROOM: "find {detail}",
    EditKind.CAP: "raise the cap on sections at once to {value}",
    EditKind.TOLERANCE: "raise everyone's tolerance to {value}",
}
_GERUNDS = {"let": "letting", "cancel": "cancelling", "pin": "pinning", "unpin": "unpinning", "drop": "dropping"}
_LISTED = (EditKind.TEACH, EditKind.STAFF, EditKind.CANCEL)  # several are said in one clause


@dataclass(frozen=True, order=True)
class Edit:
    """``sections`` are the names of one class. ``detail`` is what the value was, or what else the sentence needs."""

    kind: EditKind
    professor: str = ""
    course: str = ""
    sections: tuple[SectionKey, ...] = ()
    value: str = ""
    detail: str = ""

    @property
    def is_target(self) -> bool:
        return self.kind in (EditKind.RAISE_TARGET, EditKind.LOWER_TARGET)

    def breaks(self, locked: Set[Record]) -> bool:
        """``locked`` is as in ``Options``."""
        if self.is_target:
            return Record("professor", self.professor) in locked
        return self.kind == EditKind.SLOT and Record("slot", self.value) in locked


@dataclass(frozen=True)
class Mend:
    """Edits that were tried together. ``effects`` say what they did to the timetable that was found."""

    edits: tuple[Edit, ...]
    effects: tuple[str, ...] = ()

    def __str__(self) -> str:
        return _joined(list(self._clauses()))

    @property
    def steps(self) -> list[str]:
        return [_capital(clause) for clause in self._clauses()]

    @property
    def doing(self) -> str:
        """Its sentence in a form that "would work" can follow."""
        parts = (clause.split(" ", 1) for clause in self._clauses())
        return _joined([f"{_GERUNDS.get(verb, verb.removesuffix('e') + 'ing')} {rest}" for verb, rest in parts])

    @property
    def is_advice(self) -> bool:
        """Only a person can find a room."""
        return any(edit.kind == EditKind.ROOM for edit in self.edits)

    def _clauses(self) -> Iterator[str]:
        ordered = sorted(self.edits, key=_place)
        for _, alike in groupby(ordered, lambda edit: (edit.kind, edit.professor) if edit.kind in _LISTED else edit):
            first, *_ = edits = list(alike)
            courses = join_names([edit.course for edit in edits])
            sections = join_names([class_name(edit.sections) for edit in edits])
            said = vars(first) | {"course": courses, "sections": sections}
            numbers = ("value", "detail") if first.is_target else ("detail",) if first.kind == EditKind.SLOT else ()
            said |= {field: short_number(Decimal(said[field])) for field in numbers}
            yield _WORDS[first.kind].format_map(said)


def _place(edit: Edit) -> tuple[int, str, int, Edit]:
    """A target that is raised stands beside the course that it is raised for."""
    place = list(EditKind).index(edit.kind)
    return 0 if edit.kind == EditKind.RAISE_TARGET else place, edit.professor, place, edit


def _joined(clauses: list[str]) -> str:
    return _capital(", and ".join(filter(None, (", ".join(clauses[:-1]), *clauses[-1:]))))


def _capital(text: str) -> str:
    return text[:1].upper() + text[1:]
