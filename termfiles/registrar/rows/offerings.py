"""A section as an export gives it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal

from solver import Dates, Meetings, Pin, SectionKey
from termfiles.registrar.cells.credits import Credits
from termfiles.registrar.cells.people import Person
from termfiles.registrar.results import Kind, Note


@dataclass(eq=False, slots=True)
class Offering:
    """What one row says of a section, or what all its rows say once they are joined."""

    file: str
    row: int
    course: str
    label: str
    term: str = ""
    crn: str = ""
    title: str = ""
    department: str = ""
    cancelled: bool = False
    exam: bool = False
    kind: str = ""
    continues: bool = False  # the row leaves its section to the row above
    credits: Credits | None = None
    load: Decimal | None = None
    people: tuple[Person, ...] = ()
    meetings: Meetings | None = None  # None only where our own file leaves the time undecided
    patterns: tuple[tuple[Meetings, str], ...] = ()  # each line of the row's times, and any kind of its own
    dates: Dates | None = None
    unread_dates: str = ""
    part_of_term: bool = False  # the file dates only such sections, so the dates say nothing of the term
    rooms: tuple[tuple[str, int], ...] = ()  # with their seats, or 0
    room_kind: str = ""
    campus: str = ""
    enrollment: int = 0
    limit: int = 0
    cross_listing: str = ""
    pinned: frozenset[Pin] = frozenset()
    literal: bool = False  # from our own schedule file, where nothing needs guessing
    says_pins: bool = False  # the file has a column for them, so none is proposed
    company: frozenset[SectionKey] = frozenset()  # all the sections that are in the row's meeting, if several
    whole: Offering | None = None  # the section that this is a part of
    notes: list[tuple[Kind, str, int]] = field(default_factory=list)

    @property
    def key(self) -> SectionKey:
        return SectionKey(self.course, self.label)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(person.name for person in self.people)

    @property
    def room(self) -> str | None:
        return self.rooms[0][0] if self.rooms else None

    def note(self, kind: Kind, reason: str) -> None:
        """``reason`` follows the section's name."""
        self.notes.append((kind, reason, self.row))

    def told(self, term: str) -> list[Note]:
        name = self.key if self.label else self.course
        return [Note(kind, f"{name} {why}", self.file, row, term) for kind, why, row in dict.fromkeys(self.notes)]


Tell = Callable[[Note], None]
