"""What reconciling ends with. Campus runs keep changes and clashes as JSON, so a field is never renamed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from solver.problem import Pin, Placement, Rule, Schedule, SectionKey


class Listing(NamedTuple):
    """A class, by its department and its first name there."""

    department: str
    key: SectionKey


@dataclass(frozen=True)
class Clash:
    """A hard rule that is broken. ``rule`` is a key of ``RULES``, or the kind of ``stated``.

    That is a rule of ``department``, or of the whole campus where this is blank. Names are the campus's.
    """

    rule: str
    classes: tuple[Listing, ...]
    professor: str = ""
    room: str = ""
    detail: str = ""
    stated: Rule | None = None
    department: str = ""
    pinned: bool = False  # the departments' records pin all that is at fault


@dataclass(frozen=True)
class Cause:
    """What a class would break if it had stayed. Where it ``made_way``, it is another change that brings this about."""

    clash: Clash
    made_way: bool = False
    owner: str = ""  # of the room, if it went to its owner


@dataclass(frozen=True)
class Change:
    """In its department's own names."""

    listing: Listing
    name: str  # with its cross-listings
    before: Placement
    after: Placement
    causes: tuple[Cause, ...]

    @property
    def part(self) -> Pin:
        """The gravest of what changes. A new time may bring a new room, and a new professor both."""
        if self.before.professors != self.after.professors:
            return Pin.PROFESSOR
        return Pin.TIME if self.before.meetings != self.after.meetings else Pin.ROOM


@dataclass(frozen=True)
class Reconciliation:
    """Schedules and penalties are by department, without those that are fixed. The plain scorer has counted them."""

    schedules: Mapping[str, Schedule]
    penalties: Mapping[str, int]
    unsettled: tuple[Clash, ...]
    campus_penalty: int = 0  # of the rules over all departments
    left_alone: tuple[Clash, ...] = ()  # what departments break by themselves, or have accepted
    clashes_at_first: int = 0
    penalties_alone: Mapping[str, int] = field(default_factory=dict)  # as submitted, without the other departments
    changes: tuple[Change, ...] = ()
    cut_short: bool = False  # it ended before every way to settle the rest had been tried

    @property
    def penalty(self) -> int:
        return self.campus_penalty + sum(self.penalties.values())

    def count(self, part: Pin) -> int:
        return sum(change.part == part for change in self.changes)
