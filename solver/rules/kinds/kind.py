"""What a kind of rule declares. Files, forms, the API and the checks on a term all follow it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass
from enum import Enum, StrEnum, auto
from typing import ClassVar

from solver.problem import Rule
from solver.rules.catalog import Source
from solver.rules.primitives import Primitive
from solver.rules.selection import Selector


class Topic(StrEnum):
    CLASS = "One class at a time"
    PAIRS = "Classes in relation to each other"
    WEEK = "The week of a professor or of a group of students"
    TOTALS = "The timetable as a whole"


class Takes(Enum):
    NO = auto()
    MAY = auto()
    MUST = auto()


class Value(Enum):
    """What a kind's value is: the fields of ``Rule`` that may hold it, and how to ask for it."""

    NONE = (), "no value"
    NUMBER = ("number",), "a whole number, like 3"
    MINUTES = ("number",), "a number of minutes, like 90"
    SHARE = ("share",), "a share, like 50%"
    NUMBER_OR_SHARE = ("number", "share"), "a whole number or a share, like 12 or 50%"
    SLOTS = ("slots",), "time slots, like MWF 09:00-09:50 | TR 10:30-11:45"
    ROOMS = ("rooms", "features"), "rooms by name or feature, like Smith 107; projector"

    def __init__(self, fields: tuple[str, ...], wanted: str) -> None:
        self.fields, self.wanted = fields, wanted


@dataclass(frozen=True)
class RuleKind:
    """``title`` is what someone wants, in plain words. ``sentence`` is a template: see ``solver.rules.sentences``."""

    key: str
    title: str
    sentence: str
    _: KW_ONLY
    professors: Takes = Takes.NO
    classes: Takes = Takes.MAY
    when: Takes = Takes.NO
    value: Value = Value.NONE
    unit: tuple[str, str] = ("class", "classes")  # of a number
    ordered: bool = False  # the order of its classes matters

    topic: ClassVar[Topic]

    @property
    def is_about_rooms(self) -> bool:
        return False

    @property
    def compares_all(self) -> bool:
        """Whether it looks at every two of its classes, whatever their courses."""
        return self.topic == Topic.PAIRS

    def compile(self, rule: Rule, source: Source, select: Selector) -> Iterable[Primitive]:
        raise NotImplementedError
