"""The rules by key, and what it is to break one."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from solver.problem import SectionKey


class Rule(NamedTuple):
    title: str
    hard: bool
    weight: int = 0  # the default; a hard rule without one makes a schedule invalid and adds no penalty

    @property
    def adjustable(self) -> bool:
        return self.weight > 0


RULES = {
    "H1": Rule("Incompatible courses overlap", True, 10),
    "H2": Rule("Professor is double-booked", True, 10),
    "H3": Rule("Load is beyond the tolerance", True, 20),
    "H4": Rule("Professor is not qualified", True),
    "H5": Rule("Time slot doesn't suit the course", True),
    "S1": Rule("Load is off target", False, 5),
    "S2": Rule("Course at its least preferred time", False, 10),
    "S3": Rule("Professor at their least preferred time", False, 10),
    "S4": Rule("Course at its second-choice time", False, 5),
    "S5": Rule("Professor at their second-choice time", False, 5),
    "S6": Rule("Three classes back to back", False, 5),
    "S7": Rule("Morning and evening on one day", False, 5),
    "unavailable": Rule("Unavailable in that part of the day", True),
    "missing": Rule("No professor or no time", True),
    "unavailable_time": Rule("Professor is unavailable then", True),
    "blocked_time": Rule("Meets in a blocked time", True),
    "pin_broken": Rule("A pin or a team was not kept", True),
    "cross_listing_split": Rule("Cross-listed sections differ", True),
    "take_together": Rule("Courses can't be taken together", True),
    "no_room": Rule("No room", True),
    "room_clash": Rule("Room is double-booked", True),
    "room_too_small": Rule("Room is too small", True),
    "room_lacks_features": Rule("Room lacks a needed feature", True),
    "too_many_at_once": Rule("Too many sections meet at once", True),
    "avoided_course": Rule("Professor teaches a course they avoid", False, 10),
    "no_preferred_course": Rule("Professor has none of their preferred courses", False, 5),
    "staff": Rule("Section is left to Staff", False, 50),
}


@dataclass(frozen=True, slots=True)
class Violation:
    """One count of one rule. ``sections`` has the first name of each class concerned.

    A hard violation wholly among pinned values is ``excused``: it is listed, costs nothing and is valid.
    """

    rule: str
    sections: tuple[SectionKey, ...]
    professor: str = ""
    room: str = ""
    detail: str = ""
    excused: bool = False
