"""The tables of a term and their columns. Reading, writing and the template's guide all follow this."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Any

from solver.problem import DAY_PARTS
from termfiles.rule_values import read_kind, read_weight
from termfiles.section_values import (
    read_busy_times,
    read_pins,
    read_section_name,
    read_section_names,
    read_section_time,
    read_slot_time,
    read_slot_times,
    read_team,
)
from termfiles.values import read_count, read_dates, read_level, read_list, read_name, read_number, read_yes_or_no


class Need(Enum):
    NOTHING = auto()
    HEADING = auto()  # the column must be there, but its cells may be blank
    VALUE = auto()


@dataclass(frozen=True)
class Column:
    name: str
    read: Callable[[str], Any]
    guide: str
    need: Need = Need.NOTHING
    aliases: tuple[str, ...] = ()


@dataclass(frozen=True)
class Table:
    """``record`` is what a row holds. ``extras`` are headings that we write for readers, and skip without a word."""

    name: str
    record: str
    columns: tuple[Column, ...]
    required: bool = False
    extras: tuple[str, ...] = ()

    @property
    def headings(self) -> list[str]:
        return [column.name for column in self.columns]


_LEVELS = tuple(
    Column(part, read_level, "highest, normal, least or unavailable. Blank is no preference.", aliases=(f"{part}s",))
    for part in DAY_PARTS
)
_DEPARTMENT = Column("department", read_name, "The department's name.", aliases=("dept",))

PROFESSORS = Table(
    "professors",
    "professor",
    (
        Column("professor", read_name, "A name that no other professor has.", Need.VALUE, ("name", "instructor")),
        Column("credit_target", read_number, "Credits to teach this term, like 9.", Need.VALUE, ("target",)),
        *_LEVELS,
        Column("email", str, "Where to send the preference link.", aliases=("email address",)),
        _DEPARTMENT,
        Column("tolerance", read_number, "Credits that this professor may be off target. Blank follows the run."),
        Column("adjunct", read_yes_or_no, "yes makes the target a maximum, with no minimum."),
        Column("release_credits", read_number, "Credits taken off the target, as for chairing.", aliases=("release",)),
        Column("unavailable", read_busy_times, "Times they can't teach, like F; W 15:00-16:30."),
        Column("prefers", read_list, "Courses they would like to teach."),
        Column("avoids", read_list, "Courses they would rather not teach."),
    ),
    required=True,
)
COURSES = Table(
    "courses",
    "course",
    (
        Column("course", read_name, "The course's code, like MATH 140.", Need.VALUE),
        Column("credits", read_number, "Like 3 or 1.5.", Need.VALUE, ("credit hours",)),
        *_LEVELS,
        Column("professors", read_list, "Who can teach it.", Need.HEADING, ("instructors", "qualified")),
        Column("incompatible", read_list, "Courses that must never overlap it. Its own code keeps its sections apart."),
        Column("title", str, "Like Calculus I."),
        _DEPARTMENT,
        Column("room_features", read_list, "What its room must have, like projector; sinks."),
        Column("time_slots", read_slot_times, "The only times it may use, like T 13:00-16:00 | R 13:00-16:00."),
        Column("take_together", read_list, "Courses that a student must be able to take with it, in some section."),
    ),
    required=True,
)
TIME_SLOTS = Table(
    "time_slots",
    "slot",
    (
        Column("meetings", read_slot_time, "Like MWF 10:10-11:00 or TuTh 1-2:15pm.", Need.VALUE),
        Column("credits", read_number, "The credits of the courses that may use it.", Need.VALUE, ("credit hours",)),
    ),
    required=True,
)
SECTIONS = Table(
    "sections",
    "section",
    (
        Column("course", read_name, "One of the courses.", Need.VALUE),
        Column("section", read_name, "Its label, like 001.", Need.VALUE),
        Column(
            "professor",
            read_team,
            "Who teaches it to start with, or blank. A team is fixed: A; B or A (75%); B (25%).",
            aliases=("instructor",),
        ),
        Column("meetings", read_section_time, "When it meets to start with, or blank. none is online or arranged."),
        Column("room", read_name, "Its room to start with, or blank. none needs no room."),
        Column("load", read_number, "Credits of teaching load, if not the course's credits."),
        Column("dates", read_dates, "For part of the term, like 2027-01-11..2027-03-05."),
        Column(
            "cross_listed_with", read_section_names, "Its other names, or sections with its lecture, like STAT 318/001."
        ),
        Column("pinned", read_pins, "yes keeps it as given. Or list some of professor; time; room."),
        Column("enrollment", read_count, "Seats needed.", aliases=("enrolment",)),
        Column("part_of", read_section_name, "For a lab or recitation, its section, like CHEM 110/01."),
        Column("crn", read_name, "The registrar's number for it."),
        Column("kind", read_name, "The registrar's meeting type, like LEC or LAB.", aliases=("meeting type",)),
        Column("cancelled", read_yes_or_no, "yes keeps it on record, unscheduled.", aliases=("canceled",)),
    ),
    required=True,
    extras=("title",),
)
ROOMS = Table(
    "rooms",
    "room",
    (
        Column("room", read_name, "The room's name. With no rooms listed, none are assigned.", Need.VALUE, ("name",)),
        Column("seats", read_count, "How many students it holds.", Need.VALUE, ("capacity",)),
        Column("features", read_list, "What it has, like projector; sinks."),
    ),
)
BLOCKED_TIMES = Table(
    "blocked_times",
    "blocked_time",
    (
        Column("name", read_name, "Why nobody teaches then, like Department meeting.", Need.VALUE),
        Column("meetings", read_busy_times, "Like W 15:00-16:30.", Need.VALUE),
    ),
)
SETTINGS = Table(
    "settings",
    "setting",
    (
        Column("setting", read_name, "One of the settings below.", Need.VALUE, ("name", "key")),
        Column("value", str, "Blank leaves the default.", Need.HEADING),
    ),
)
RULES = Table(
    "rules",
    "rule",
    (
        Column("rule", read_kind, "One of the kinds of rule below.", Need.VALUE, ("kind", "type")),
        Column("professors", read_list, "Names, or * for every professor.", aliases=("professor", "instructors")),
        Column(
            "classes",
            read_list,
            "Courses, sections or prefixes, like CS 2420; CS 2810/01; MATH 2*. Blank is every class.",
            aliases=("class", "courses", "sections"),
        ),
        Column("when", read_busy_times, "Hours, like MTWRF 10:00-14:00. Days alone are all day.", aliases=("hours",)),
        Column("value", str, "What its kind takes."),
        Column("weight", read_weight, "Points for each time that it is broken, or must.", Need.VALUE, ("points",)),
        Column("note", read_name, "Why. It is shown wherever the rule is named.", aliases=("notes", "why")),
    ),
)
TABLES = (PROFESSORS, COURSES, TIME_SLOTS, SECTIONS, ROOMS, BLOCKED_TIMES, SETTINGS, RULES)

SCHEDULE = replace(
    SECTIONS,
    columns=(
        *SECTIONS.columns[:2],
        *(replace(column, need=Need.HEADING) for column in SECTIONS.columns[2:4]),
        SECTIONS.columns[4],
    ),
    extras=(*SECTIONS.extras, *SECTIONS.headings[5:]),
)
