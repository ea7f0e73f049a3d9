"""The three versions of a term that a merge compares."""

from dataclasses import dataclass, fields
from typing import Any

import solver


@dataclass(frozen=True)
class Versions:
    stored: solver.Problem
    last: solver.Problem  # as earlier exports proposed it
    new: solver.Problem  # as this one does


def untouched(stored: Any, last: Any, new: Any) -> dict[str, Any]:
    """A record's new values, for the fields that are still as proposed. Someone has entered the others by hand."""
    names = (field.name for field in fields(new)) if last else ()
    return {name: getattr(new, name) for name in names if getattr(stored, name) == getattr(last, name)}
