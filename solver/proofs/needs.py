"""The hard rules, cut into the smallest pieces that a user could waive. A cause is a set that can't all be met."""

from __future__ import annotations

from collections.abc import Iterable
from enum import IntEnum, auto
from typing import NamedTuple

from solver.classes import Class
from solver.problem import SectionKey


class NeedKind(IntEnum):
    """In the order in which an explanation lists them. The comment is the need's subject."""

    SCHEDULED = auto()  # the course and label of a class's first section
    INCOMPATIBLE = auto()  # two courses, sorted
    TOGETHER = auto()  # two courses, sorted
    PARTS = auto()  # the course and label of a section that has parts
    ONE_AT_A_TIME = auto()  # a professor
    MOST_LOAD = auto()  # a professor
    LEAST_LOAD = auto()  # a professor
    ROOM = auto()  # a room
    CAP = auto()
    PROFESSOR_PARTS = auto()  # a professor with an unavailable part of the day
    PROFESSOR_HOURS = auto()  # a professor with unavailable times
    COURSE_PARTS = auto()  # a course with an unavailable part of the day
    BLOCKED = auto()  # a blocked time
    # A department's own musts, by what they look at. Each has a row, and one on a professor's week has the professor.
    CLASS_RULE = auto()  # one class at a time
    STAFFING_RULE = auto()  # who teaches several classes, whenever they meet
    TIME_RULE = auto()  # when they meet, whoever teaches them
    WEEK_RULE = auto()  # when a professor teaches
    ROOM_RULE = auto()  # where they meet


RULE_KINDS = tuple(kind for kind in NeedKind if kind >= NeedKind.CLASS_RULE)
PROFESSOR_KINDS = (
    NeedKind.ONE_AT_A_TIME,
    NeedKind.MOST_LOAD,
    NeedKind.LEAST_LOAD,
    NeedKind.STAFFING_RULE,
    NeedKind.WEEK_RULE,
)
ROOM_KINDS = (NeedKind.ROOM, NeedKind.ROOM_RULE)
TIME_KINDS = (
    NeedKind.INCOMPATIBLE,
    NeedKind.TOGETHER,
    NeedKind.PARTS,
    NeedKind.ONE_AT_A_TIME,
    NeedKind.CAP,
    NeedKind.TIME_RULE,
    NeedKind.WEEK_RULE,
    *ROOM_KINDS,
)


class Need(NamedTuple):
    kind: NeedKind
    name: str = ""
    other: str = ""
    row: int = -1  # of ``Problem.rules``

    @property
    def key(self) -> SectionKey:
        return SectionKey(self.name, self.other)


def scheduled(klass: Class) -> Need:
    return Need(NeedKind.SCHEDULED, *klass.keys[0])


def rows_of(needs: Iterable[Need]) -> list[int]:
    """Those on one class come last, since a cause may have many of them."""
    musts = sorted((need.kind == NeedKind.CLASS_RULE, need.row) for need in needs if need.kind in RULE_KINDS)
    return list(dict.fromkeys(row for _, row in musts))
