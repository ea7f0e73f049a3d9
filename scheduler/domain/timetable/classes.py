"""What the campus's timetable holds. Nothing in it is a wish, a load or an email address."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

from scheduler.domain.review.listings import Listing, natural_order
from scheduler.domain.sharing import Kind
from solver import Placement


class Source(NamedTuple):
    """A department's schedule. ``version`` is ``None`` for one that is only submitted."""

    plan_id: int
    department_id: int
    department: str
    version: int | None
    snapshot: str
    placements: str


@dataclass(frozen=True, eq=False, kw_only=True)
class CampusClass(Listing):
    """It has several ``sources`` where departments list one class, and agree on it."""

    sources: tuple[Source, ...]
    enrollment: int
    listed_by: frozenset[str]  # the departments of all its names, though another may schedule it
    course_ids: frozenset[int]

    @property
    def departments(self) -> list[str]:
        return [each.department for each in self.sources]

    @property
    def starts_on(self) -> date | None:
        return self.dates.first if self.dates and self.dates.first != date.min else None

    @property
    def ends_on(self) -> date | None:
        return self.dates.last if self.dates and self.dates.last != date.max else None

    @property
    def placement(self) -> Placement:
        return Placement(self.professors, self.meetings, self.room or None)


class Timetable:
    """Shared between requests, so it must not be changed."""

    def __init__(self, sources: Iterable[Source], classes: Iterable[CampusClass]) -> None:
        self.sources, self.classes = tuple(sources), tuple(classes)

    @cached_property
    def by(self) -> Mapping[Kind, Mapping[str, list[CampusClass]]]:
        return {"professor": self._grouped("professor"), "room": self._grouped("room")}

    def _grouped(self, kind: Kind) -> Mapping[str, list[CampusClass]]:
        groups = defaultdict(list)
        for each in self.classes:
            for name in each.names(kind):
                groups[name].append(each)
        return {name: groups[name] for name in sorted(groups, key=natural_order)}
