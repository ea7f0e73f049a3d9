"""One reading of a table, and what a check may find wrong with it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from termfiles.registrar.columns.tables import Table
from termfiles.registrar.results import Column, Note
from termfiles.registrar.roles import Role
from termfiles.registrar.rows.offerings import Offering


class Finding(NamedTuple):
    reason: str
    rows: int  # that it puts in doubt
    column: Column | None = None
    mend: Mapping[int, Role] = {}  # the roles that would settle it
    tries: Sequence[Mapping[int, Role]] = ()  # other readings, which are taken if they add up
    stops: bool = True


@dataclass(frozen=True)
class Reading:
    table: Table
    rows: list[Offering]  # not joined yet
    notes: list[Note]

    @cached_property
    def sections(self) -> list[list[Offering]]:
        """Each section's rows."""
        groups: dict[object, list[Offering]] = defaultdict(list)
        key: object = None
        for row in self.rows:
            if not row.continues:
                key = row.term, row.course, row.label or row.crn or row.row
            groups[key].append(row)
        return list(groups.values())

    @cached_property
    def running(self) -> list[list[Offering]]:
        """The same, without exams and cancelled sections."""
        weekly = ([row for row in rows if not row.exam] for rows in self.sections if not rows[0].cancelled)
        return [rows for rows in weekly if rows]

    def column(self, *roles: Role) -> Column | None:
        """The first that has any of the roles, in their order."""
        return next((each for role in roles for each in self.table.layout.columns if each.role is role), None)
