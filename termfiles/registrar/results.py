"""What a user chooses about an import, and what comes of it."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum

from solver import Dates, Problem, Schedule, Section
from solver.problem import Record
from termfiles.errors import quoted
from termfiles.registrar.labelled import Labelled
from termfiles.registrar.proposals.safeguards.kinds import Safeguard, take_off
from termfiles.registrar.roles import Role
from termfiles.tables import Row


@dataclass(frozen=True)
class Choices:
    """``mappings`` gives, by a layout's signature, the roles of some or all of its columns by position from 0."""

    mappings: Mapping[str, Mapping[int, Role]] = field(default_factory=dict)
    term: str | None = None  # None is the latest
    subjects: Sequence[str] = ()  # none is all
    history: Sequence[tuple[Problem, Schedule]] = ()  # earlier terms that are not in the files


class Basis(StrEnum):
    """How a column got its role."""

    HEADER = "header"
    CONTENT = "content"
    CHOSEN = "chosen"
    NONE = ""


@dataclass(frozen=True)
class Column:
    position: int
    letter: str
    header: str
    samples: tuple[str, ...]
    role: Role
    basis: Basis

    def __str__(self) -> str:
        return f"Column {self.letter} {quoted(self.header)}" if self.header else f"Column {self.letter}"


@dataclass(frozen=True)
class Layout:
    """A sheet's columns. Sheets with the same headers have the same ``signature``."""

    where: str
    signature: str
    header_row: int | None
    rows: int
    columns: tuple[Column, ...]
    missing: tuple[str, ...] = ()  # sentences; a sheet that lacks a needed column is not read


@dataclass(frozen=True)
class Doubt:
    """Why a reading doesn't add up. One that ``stops`` must be settled or accepted before anything is saved."""

    reason: str
    layout: Layout
    column: Column | None
    mend: Mapping[int, Role]  # the roles that may settle it, by position
    stops: bool

    def __str__(self) -> str:
        if not self.column:
            return f"{self.layout.where}: {self.reason}"
        samples = ", ".join(map(quoted, self.column.samples))
        return f"{self.layout.where}: {self.column} has {samples or 'no values'}. {self.reason}"


@dataclass(frozen=True)
class Sample:
    """A section and its parts, with the rows that they were read from."""

    sections: tuple[Section, ...]
    file: str
    rows: tuple[Row, ...]


class Kind(Labelled):
    SHEET = "sheet", "Sheets left out"
    HEADING = "heading", "Headings and totals"
    CANCELLED = "cancelled", "Cancelled sections"
    EXAM = "exam", "Exam rows"
    REPEAT = "repeat", "Repeated rows"
    UNREADABLE = "unreadable", "Rows that name no section"
    FILE = "file", "The file"
    COLUMN = "column", "Columns"
    TERM = "term", "Terms"
    SECTION = "section", "Sections"
    TIME = "time", "Meeting times"
    DATES = "dates", "Dates"
    CREDITS = "credits", "Credits and loads"
    NAME = "name", "Professors' names"
    CROSS_LISTING = "cross_listing", "Cross-listings"
    ROOM = "room", "Rooms"
    PINNED = "pinned", "Pinned exceptions"
    PROPOSAL = "proposal", "Proposals"


_SKIPS = {Kind.SHEET, Kind.HEADING, Kind.CANCELLED, Kind.EXAM, Kind.REPEAT, Kind.UNREADABLE}


@dataclass(frozen=True)
class Note:
    """Something left out, or a doubt about how something was read. ``term`` is blank if it concerns no one term."""

    kind: Kind
    reason: str
    file: str = ""  # with its sheet, in a workbook
    row: int | None = None
    term: str = ""

    @property
    def skipped(self) -> bool:
        return self.kind in _SKIPS

    def __str__(self) -> str:
        where = f"{self.file}, row {self.row}" if self.row else self.file
        return f"{where}: {self.reason}" if where else self.reason


@dataclass(frozen=True)
class ImportedTerm:
    """``problem`` has no faults. ``schedule`` is its own start, with Staff where nobody is named."""

    name: str  # as the file gives it; blank if nothing names it
    dates: Dates | None
    problem: Problem
    schedule: Schedule
    campus_ids: Mapping[str, str] = field(default_factory=dict)  # by professor
    suggested: frozenset[Record] = frozenset()  # the professors and courses whose levels come from habit
    exceptions: tuple[str, ...] = ()  # the oddities that are pinned, as sentences
    safeguards: tuple[Safeguard, ...] = ()  # those that have something to keep, switched on or not
    own_form: bool = False  # it comes from one of our own exports

    def without(self, keys: Collection[str]) -> ImportedTerm:
        """With the safeguards that have these keys switched off."""
        if not (off := [each for each in self.safeguards if each.on and each.key in keys]):
            return self
        safeguards = tuple(each._replace(on=False) if each in off else each for each in self.safeguards)
        return replace(self, problem=take_off(self.problem, off), safeguards=safeguards)


@dataclass(frozen=True)
class Import:
    """With ``errors`` there is no term, but ``layouts``, ``term_names`` and ``subjects`` help to choose again."""

    layouts: tuple[Layout, ...] = ()  # none for a term's own tables
    term_names: tuple[str, ...] = ()  # oldest first
    subjects: Mapping[str, int] = field(default_factory=dict)  # sections in the files, chosen or not
    terms: tuple[ImportedTerm, ...] = ()  # oldest first, the target among them
    target: ImportedTerm | None = None
    notes: tuple[Note, ...] = ()
    errors: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    samples: tuple[Sample, ...] = ()  # of the target

    @property
    def stopped(self) -> bool:
        return any(doubt.stops for doubt in self.doubts)

    @property
    def others(self) -> tuple[ImportedTerm, ...]:
        return tuple(term for term in self.terms if term is not self.target)

    def without(self, keys: Collection[str]) -> Import:
        """With the target's safeguards that have these keys switched off."""
        target = self.target and self.target.without(keys)
        terms = tuple(target if target and term is self.target else term for term in self.terms)
        return replace(self, terms=terms, target=target)
