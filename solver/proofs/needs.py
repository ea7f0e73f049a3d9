"""The hard rules, cut into the smallest pieces that a user could waive. A cause is a set that can't all be met."""

from __future__ import annotations

from enum import IntEnum, auto
from typing import NamedTuple

from solver.classes import Class
from solver.problem import SectionKey


class NeedKind(IntEnum):
    """In the order in which an explanation lists them. The comment is the need's subject."""

    SCHEDULED = auto()  # the course and label of a class's first section
    INCOMPATIBLE = auto()  # two courses, sorted
    TOGETHER = auto()  # two courses, sorted
    ONE_AT_A_TIME = auto()  # a professor
    MOST_LOAD = auto()  # a professor
    LEAST_LOAD = auto()  # a professor
    ROOM = auto()  # a room
    CAP = auto()
    PROFESSOR_PARTS = auto()  # a professor with an unavailable part of the day
    PROFESSOR_HOURS = auto()  # a professor with unavailable times
    COURSE_PARTS = auto()  # a course with an unavailable part of the day
    BLOCKED = auto()  # a blocked time


PROFESSOR_KINDS = (NeedKind.ONE_AT_A_TIME, NeedKind.MOST_LOAD, NeedKind.LEAST_LOAD)
TIME_KINDS = (NeedKind.INCOMPATIBLE, NeedKind.TOGETHER, NeedKind.ONE_AT_A_TIME, NeedKind.ROOM, NeedKind.CAP)


class Need(NamedTuple):
    kind: NeedKind
    name: str = ""
    other: str = ""

    @property
    def key(self) -> SectionKey:
        return SectionKey(self.name, self.other)


def scheduled(klass: Class) -> Need:
    return Need(NeedKind.SCHEDULED, *klass.keys[0])
