"""A row's cells by role."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import zip_longest

from termfiles.registrar.cells.words import is_blank
from termfiles.registrar.roles import Role
from termfiles.tables import Row


class Cells:
    def __init__(self, row: Row, positions: Mapping[Role, Sequence[int]]) -> None:
        self._row, self._positions = row, positions

    def all(self, role: Role) -> list[str]:
        return [self._row.cell(position) for position in self._positions.get(role, ())]

    def one(self, role: Role) -> str:
        """On one line, and blank for a placeholder."""
        positions = self._positions.get(role)
        text = self._row.cell(positions[0]) if positions else ""
        return "" if not text or is_blank(text) else " ".join(text.split())

    def any(self, *roles: Role) -> bool:
        return any(self._row.cell(at) for role in roles for at in self._positions.get(role, ()))

    def groups(self, *roles: Role) -> list[tuple[str, ...]]:
        """The first column of each role, then the second, and so on."""
        if self._positions.keys().isdisjoint(roles):
            return []
        return list(zip_longest(*map(self.all, roles), fillvalue=""))
