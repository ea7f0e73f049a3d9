"""A row's credits, load and numbers of students."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import TypeVar

from termfiles.registrar.cells.credits import read_credits
from termfiles.registrar.results import Kind
from termfiles.registrar.roles import Role
from termfiles.registrar.rows.cells import Cells
from termfiles.registrar.rows.offerings import Offering
from termfiles.values import read_count

T = TypeVar("T")
_CREDITS = (Role.CREDITS, Role.MAX_CREDITS, Role.LOAD)


def read_amounts(cells: Cells, offering: Offering, rooms: Sequence[str]) -> None:
    seats = _value(cells, Role.SEATS, _count, offering) or 0
    offering.rooms = tuple((room, seats if len(set(rooms)) == 1 else 0) for room in rooms)
    offering.enrollment = _value(cells, Role.ENROLLMENT, _count, offering) or 0
    offering.limit = _value(cells, Role.LIMIT, _count, offering) or 0
    least, most, load = (_value(cells, role, read_credits, offering) for role in _CREDITS)
    offering.load = load.least if load else None
    offering.credits = least._replace(variable=True) if least and most and most.least > least.least else least or most


@lru_cache(maxsize=1024)
def _count(text: str) -> int:
    return read_count(re.split(r"[ ;/]", text)[0])


def _value(cells: Cells, role: Role, read: Callable[[str], T], offering: Offering) -> T | None:
    try:
        return read(text) if (text := cells.one(role)) else None
    except ValueError as error:
        kind = Kind.CREDITS if role in _CREDITS else Kind.SECTION
        offering.note(kind, f"has a value for {role.label.lower()} that was left out: {error}")
        return None
