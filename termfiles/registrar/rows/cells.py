"""A row's cells by role."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import zip_longest

from termfiles.registrar.cells.words import is_blank
from termfiles.registrar.roles import Role
from termfiles.tables import Row


@lru_cache(maxsize=16384)
def _on_one_line(text: str) -> str:
    return "" if is_blank(text) else " ".join(text.split())


class Cells:
    def __init__(self, row: Row, positions: Mapping[Role, Sequence[int]]) -> None:
        self._row, self._positions = row, positions

    def all(self, role: Role) -> list[str]:
        return list(map(self._row.cell, self._positions[role])) if role in self._positions else []

    def one(self, role: Role) -> str:
        """On one line, and blank for a placeholder."""
        return _on_one_line(self._row.cell(self._positions[role][0])) if role in self._positions else ""

    def any(self, *roles: Role) -> bool:
        return any(self._row.cell(at) for role in roles for at in self._positions.get(role, ()))

    def groups(self, *roles: Role) -> list[tuple[str, ...]]:
        """The first column of each role, then the second, and so on."""
        if self._positions.keys().isdisjoint(roles):
            return []
        return list(zip_longest(*map(self.all, roles), fillvalue=""))
