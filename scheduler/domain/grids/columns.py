"""Each grid's columns. They have the names and the readers of the term files' columns."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from scheduler.models import Course, Professor, Room, Section
from solver.problem import DAY_PARTS
from termfiles import layout
from termfiles.values import read_list, read_yes_or_no

_YES_OR_NO = ("yes", "no")


@dataclass(frozen=True)
class Column:
    name: str
    title: str
    guide: str
    width: str = "medium"
    choices: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    reader: Callable[[str], object] = str  # for one that the files lack


@dataclass(frozen=True)
class Grid:
    """The first ``keyed`` columns tell its records apart."""

    model: type[Section | Professor | Course | Room]
    file: layout.Table
    columns: tuple[Column, ...]
    keyed: int = 1

    @property
    def noun(self) -> str:
        return self.file.record

    @cached_property
    def keys(self) -> list[str]:
        return [column.name for column in self.columns[: self.keyed]]

    @cached_property
    def table(self) -> layout.Table:
        """What pasted headings are matched with."""
        known = {column.name: column for column in self.file.columns}
        pairs = ((each, known.get(each.name, layout.Column(each.name, each.reader, ""))) for each in self.columns)
        columns = (
            layout.Column(ours.name, theirs.read, ours.guide, aliases=(ours.title, *ours.aliases, *theirs.aliases))
            for ours, theirs in pairs
        )
        return layout.Table(self.file.name, self.noun, tuple(columns))

    @cached_property
    def readers(self) -> dict[str, Callable[[str], object]]:
        return {column.name: column.read for column in self.table.columns}


_LEVELS = tuple(
    Column(part, part.title(), "Blank is no preference.", "short", ("highest", "normal", "least", "unavailable"))
    for part in DAY_PARTS
)
CONFIRMED = Column(
    "confirmed", "Levels confirmed", "no marks levels that an import suggested.", "medium", ("yes",), (), read_yes_or_no
)
_SECTIONS = (
    Column("course", "Course", "Like MATH 140. A course that the term lacks is added."),
    Column("section", "Section", "Its label. Blank takes the course's next.", "tiny"),
    Column("professor", "Professor", "Blank lets a run choose. A team is A; B or A (75%); B (25%).", "wide"),
    Column(
        "meetings", "Days and times", "Like MWF 10:10-11 or TuTh 1-2:15pm. Blank lets a run choose. Or: online.", "wide"
    ),
    Column("room", "Room", "Blank lets a run choose. none needs no room."),
    Column("enrollment", "Enrollment", "Seats needed.", "short"),
    Column("credits", "Credits", "For a course that is being added. Blank goes by the length of its meetings.", "tiny"),
    Column("title", "Title", "For a course that is being added.", "wide"),
    Column("load", "Load", "Credits of teaching load, if not the course's credits.", "tiny"),
    Column("pinned", "Pinned", "What a run must keep: yes, or some of professor; time; room.", choices=_YES_OR_NO),
    Column("dates", "Dates", "For part of the term, like 2027-01-11..2027-03-05.", "wide"),
    Column("cross_listed_with", "Cross-listed with", "The same class under another name, like STAT 318/001."),
    Column("part_of", "Part of", "For a lab or recitation, its section, like CHEM 110/01."),
    Column("crn", "CRN", "The registrar's number for it.", "tiny"),
    Column("kind", "Type", "The registrar's meeting type, like LEC or LAB.", "tiny"),
    Column("cancelled", "Cancelled", "yes keeps it on record, unscheduled.", "short", _YES_OR_NO),
)
_PROFESSORS = (
    Column("professor", "Professor", "A name that no other professor has.", "wide"),
    Column("credit_target", "Credit target", "Credits to teach this term, like 9.", "short"),
    *_LEVELS,
    CONFIRMED,
    Column("email", "Email", "For their preference link.", "wide"),
    Column("release_credits", "Release", "Credits taken off the target, as for chairing.", "tiny"),
    Column("adjunct", "Adjunct", "yes makes the target a maximum.", "tiny", _YES_OR_NO),
    Column("courses", "Can teach", "Like MATH 140; MATH 141.", "wide", (), ("qualified", "teaches"), read_list),
    Column("unavailable", "Unavailable", "Times they can't teach, like F; W 3-4:30pm.", "wide"),
    Column("tolerance", "Tolerance", "Credits off target allowed. Blank uses the term's.", "short"),
)
_COURSES = (
    Column("course", "Course", "Subject and number, like MATH 140.", aliases=("name", "code")),
    Column("credits", "Credits", "Like 3 or 1.5.", "tiny"),
    *_LEVELS,
    CONFIRMED,
    Column("professors", "Who can teach it", "Professors, with semicolons between them.", "wide"),
    Column("title", "Title", "Like Calculus I.", "wide"),
    Column("room_features", "Room features", "What its room must have, like projector; sinks."),
)
_ROOMS = (
    Column("room", "Room", "Spell it as other departments do, so that it is never double-booked.", "wide"),
    Column("seats", "Seats", "How many students it holds.", "short"),
    Column("features", "Features", "What it has, like projector; sinks.", "wide", aliases=("equipment",)),
)
GRIDS = {
    grid.noun: grid
    for grid in (
        Grid(Section, layout.SECTIONS, _SECTIONS, keyed=2),
        Grid(Professor, layout.PROFESSORS, _PROFESSORS),
        Grid(Course, layout.COURSES, _COURSES),
        Grid(Room, layout.ROOMS, _ROOMS),
    )
}
