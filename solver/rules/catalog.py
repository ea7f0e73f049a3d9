"""The rules that every term has, by key, and what it is to break a rule."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from solver.problem import Rule, SectionKey


class BuiltIn(NamedTuple):
    title: str
    hard: bool
    weight: int = 0  # the default; a hard rule without one makes a schedule invalid and adds no penalty

    @property
    def adjustable(self) -> bool:
        return self.weight > 0


RULES = {
    "H1": BuiltIn("Incompatible courses overlap", True, 10),
    "H2": BuiltIn("Professor is double-booked", True, 10),
    "H3": BuiltIn("Load is beyond the tolerance", True, 20),
    "H4": BuiltIn("Professor is not qualified", True),
    "H5": BuiltIn("Time slot doesn't suit the course", True),
    "S1": BuiltIn("Load is off target", False, 5),
    "S2": BuiltIn("Course at its least preferred time", False, 10),
    "S3": BuiltIn("Professor at their least preferred time", False, 10),
    "S4": BuiltIn("Course at its second-choice time", False, 5),
    "S5": BuiltIn("Professor at their second-choice time", False, 5),
    "S6": BuiltIn("Three classes back to back", False, 5),
    "S7": BuiltIn("Morning and evening on one day", False, 5),
    "unavailable": BuiltIn("Unavailable in that part of the day", True),
    "missing": BuiltIn("No professor or no time", True),
    "unavailable_time": BuiltIn("Professor is unavailable then", True),
    "blocked_time": BuiltIn("Meets in a blocked time", True),
    "pin_broken": BuiltIn("A pin or a team was not kept", True),
    "cross_listing_split": BuiltIn("Cross-listed sections differ", True),
    "take_together": BuiltIn("Courses can't be taken together", True),
    "parts_overlap": BuiltIn("A section overlaps its own lab or other part", True),
    "no_room": BuiltIn("No room", True),
    "room_clash": BuiltIn("Room is double-booked", True),
    "room_too_small": BuiltIn("Room is too small", True),
    "room_lacks_features": BuiltIn("Room lacks a needed feature", True),
    "too_many_at_once": BuiltIn("Too many sections meet at once", True),
    "avoided_course": BuiltIn("Professor teaches a course they avoid", False, 10),
    "no_preferred_course": BuiltIn("Professor has none of their preferred courses", False, 5),
    "staff": BuiltIn("Section is left to Staff", False, 50),
}


@dataclass(frozen=True, slots=True)
class Violation:
    """``count`` counts of one rule. ``sections`` has the first name of each class concerned.

    ``rule`` is a key of ``RULES``, or the kind of the department's own rule ``stated``, which is at ``row`` (from 0) of
    ``Problem.rules``. A hard violation wholly among pinned values is ``excused``: listed, free and valid.
    """

    rule: str
    sections: tuple[SectionKey, ...]
    professor: str = ""
    room: str = ""
    detail: str = ""
    excused: bool = False
    hard: bool = False
    weight: int = 0  # of each count
    count: int = 1
    row: int | None = None
    stated: Rule | None = field(default=None, compare=False, repr=False)

    @property
    def points(self) -> int:
        return 0 if self.excused else self.weight * self.count


class Source(NamedTuple):
    """A rule as one term weighs it. Its violations carry all of this."""

    key: str
    weight: int
    hard: bool
    row: int | None = None
    stated: Rule | None = None

    @staticmethod
    def of_row(row: int, rule: Rule) -> Source:
        return Source(rule.kind, rule.weight or 0, rule.must, row, rule)

    def violation(
        self,
        sections: tuple[SectionKey, ...],
        professor: str = "",
        room: str = "",
        detail: str = "",
        *,
        pinned: bool = False,
        times: int = 1,
    ) -> Violation:
        """``pinned`` says that it lies wholly among pinned values."""
        key, weight, hard, row, stated = self
        return Violation(key, sections, professor, room, detail, pinned and hard, hard, weight, times, row, stated)

    def split(
        self, times: int, pinned: int, sections: tuple[SectionKey, ...], professor: str, detail: str
    ) -> Iterator[Violation]:
        """A rule broken several times, of which ``pinned`` are the doing of pins alone."""
        for part, excused in ((times - pinned, False), (pinned, True)):
            if part:
                yield self.violation(sections, professor, "", detail, pinned=excused, times=part)
