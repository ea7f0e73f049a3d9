"""A term to schedule, frozen. Records refer to each other by name.

Stored schedules keep these records as JSON, so a field may be added with a default but never renamed or removed.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from itertools import compress
from operator import not_
from typing import Any, NamedTuple

from solver.times import UNTIMED, Dates, Meetings

STAFF = "Staff"
NO_ROOM = "none"  # the room of a class that has a time and needs no room
EVERYONE = "*"  # among a rule's professors
PREFIX_MARK = "*"  # ends a prefix among a rule's classes
DAY_PARTS = ("morning", "afternoon", "evening")
MORNING, AFTERNOON, EVENING = range(3)


class Level(StrEnum):
    HIGHEST = "highest"
    NORMAL = "normal"
    LEAST = "least"
    UNAVAILABLE = "unavailable"
    BLANK = ""


class Levels(NamedTuple):
    """A preference for each part of the day, in the order of ``DAY_PARTS``."""

    morning: Level = Level.BLANK
    afternoon: Level = Level.BLANK
    evening: Level = Level.BLANK


class Pin(StrEnum):
    PROFESSOR = "professor"
    TIME = "time"
    ROOM = "room"


class SectionKey(NamedTuple):
    course: str
    label: str

    def __str__(self) -> str:
        return f"{self.course}/{self.label}"


class Record(NamedTuple):
    """Points at something a user can edit, so that a message can link to it.

    ``kind`` is professor, course, section, slot, room, blocked_time, rule or setting. A section's name is
    ``str(key)``, a slot's is ``str(meetings)``, a rule's is its position in ``Problem.rules`` counted from 1, and a
    setting's is its field of ``Settings`` or its rule's key.
    """

    kind: str
    name: str


@dataclass(frozen=True, slots=True)
class Placement:
    """Who teaches a section, when and where. ``()`` and ``None`` are undecided; ``UNTIMED`` and ``NO_ROOM`` are not."""

    professors: tuple[str, ...] = ()
    meetings: Meetings | None = None
    room: str | None = None


Schedule = Mapping[SectionKey, Placement]


@dataclass(frozen=True)
class Professor:
    name: str
    credit_target: Decimal
    levels: Levels = Levels()
    email: str = ""
    department: str = ""
    tolerance: Decimal | None = None
    adjunct: bool = False
    release_credits: Decimal = Decimal(0)
    unavailable: Meetings = UNTIMED
    prefers: tuple[str, ...] = ()
    avoids: tuple[str, ...] = ()

    @property
    def target(self) -> Decimal:
        return self.credit_target - self.release_credits


@dataclass(frozen=True)
class Course:
    name: str
    credits: Decimal
    levels: Levels = Levels()
    professors: tuple[str, ...] = ()
    incompatible: tuple[str, ...] = ()
    title: str = ""
    department: str = ""
    room_features: tuple[str, ...] = ()
    time_slots: tuple[Meetings, ...] = ()
    take_together: tuple[str, ...] = ()


@dataclass(frozen=True)
class Section:
    """``given`` is the term's own start. A team, ``UNTIMED``, ``NO_ROOM`` and the pinned parts of it are fixed."""

    course: str
    label: str
    given: Placement = Placement()
    shares: tuple[Decimal, ...] = ()  # percentages in the order of the team; none means an equal split
    load: Decimal | None = None
    dates: Dates | None = None
    cross_listed_with: tuple[SectionKey, ...] = ()
    pinned: frozenset[Pin] = frozenset()
    enrollment: int = 0
    part_of: SectionKey | None = None  # of a lab or recitation: the section whose students attend it
    crn: str = ""
    kind: str = ""  # the registrar's meeting type
    cancelled: bool = False

    @cached_property
    def key(self) -> SectionKey:
        return SectionKey(self.course, self.label)


@dataclass(frozen=True)
class Slot:
    meetings: Meetings
    credits: Decimal


@dataclass(frozen=True)
class Room:
    name: str
    seats: int
    features: tuple[str, ...] = ()


@dataclass(frozen=True)
class BlockedTime:
    name: str
    meetings: Meetings


@dataclass(frozen=True)
class Commitment:
    """A class that another department has published. It never moves, and is no part of a schedule.

    ``placement`` names the whole team; members and rooms that the problem doesn't list are ignored.
    """

    names: tuple[SectionKey, ...]
    placement: Placement
    load: Decimal
    shares: tuple[Decimal, ...] = ()
    dates: Dates | None = None
    department: str = ""


@dataclass(frozen=True)
class Rule:
    """One of a department's own wishes or policies. Its kind says which of the other fields it takes.

    ``classes`` has courses, sections (``CS 2420/01``) and prefixes (``CS 2*``), and none is every class. Its value
    is a ``number``, a ``share``, some ``slots``, or some ``rooms`` and ``features``.
    """

    kind: str
    professors: tuple[str, ...] = ()  # names, ``EVERYONE`` or ``STAFF``
    classes: tuple[str, ...] = ()
    when: Meetings = UNTIMED
    number: int | None = None  # a count, or minutes
    share: Decimal | None = None  # per cent
    slots: tuple[Meetings, ...] = ()
    rooms: tuple[str, ...] = ()
    features: tuple[str, ...] = ()  # each stands for all the rooms that have it
    weight: int | None = None  # points for each count. None is a must
    note: str = ""
    campus: bool = False  # the registrar set it, so the department can't ease it

    @property
    def must(self) -> bool:
        return self.weight is None


@dataclass(frozen=True)
class Settings:
    weights: dict[str, int] = field(default_factory=dict)  # by rule key; a rule left out has its default
    tolerance: Decimal = Decimal(1)
    afternoon_starts: int = 12 * 60
    evening_starts: int = 17 * 60
    allow_staff: bool = False
    max_at_once: int | None = None

    def day_part(self, meetings: Meetings) -> int:
        start = meetings.earliest_start
        return MORNING if start < self.afternoon_starts else AFTERNOON if start < self.evening_starts else EVENING


@dataclass(frozen=True)
class Problem:
    """``sections`` are those that run. Any that are cancelled, and their parts, are moved to ``cancelled``."""

    professors: tuple[Professor, ...] = ()
    courses: tuple[Course, ...] = ()
    slots: tuple[Slot, ...] = ()
    sections: tuple[Section, ...] = ()
    rooms: tuple[Room, ...] = ()
    blocked_times: tuple[BlockedTime, ...] = ()
    commitments: tuple[Commitment, ...] = ()
    settings: Settings = field(default_factory=Settings)
    rules: tuple[Rule, ...] = ()
    cancelled: tuple[Section, ...] = ()

    def __post_init__(self) -> None:
        listed = self.on_record
        off = {each.key for each in listed if each.cancelled}
        if off or self.cancelled:
            running = [not each.cancelled and each.part_of not in off for each in listed]
            object.__setattr__(self, "sections", tuple(compress(listed, running)))
            object.__setattr__(self, "cancelled", tuple(compress(listed, map(not_, running))))

    @property
    def on_record(self) -> tuple[Section, ...]:
        return (*self.sections, *self.cancelled)

    @cached_property
    def recorded(self) -> Mapping[SectionKey, Section]:
        """As ``section``, with those that are cancelled."""
        return {section.key: section for section in self.on_record} if self.cancelled else self.section

    @cached_property
    def professor(self) -> Mapping[str, Professor]:
        return {professor.name: professor for professor in self.professors}

    @cached_property
    def course(self) -> Mapping[str, Course]:
        return {course.name: course for course in self.courses}

    @cached_property
    def section(self) -> Mapping[SectionKey, Section]:
        return {section.key: section for section in self.sections}

    @cached_property
    def room(self) -> Mapping[str, Room]:
        return {room.name: room for room in self.rooms}

    @cached_property
    def given(self) -> Schedule:
        """The term's own starting schedule."""
        return {section.key: section.given for section in self.sections}

    def with_settings(self, **changes: Any) -> Problem:
        return replace(self, settings=replace(self.settings, **changes))
