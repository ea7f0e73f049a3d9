"""What a search reports as it goes, and what it ends with."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum

from solver.mends import Mend
from solver.problem import Record, Schedule
from solver.scoring import Score
from solver.starts import Changes


class Stage(StrEnum):
    COMPILING = "compiling"
    SEARCHING = "searching"
    EXPLAINING = "explaining"


class Status(StrEnum):
    OPTIMAL = "optimal"
    VALID = "valid"
    INFEASIBLE = "infeasible"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Progress:
    """``penalty`` and ``valid`` are of the best schedule so far, which ``best()`` builds on demand."""

    stage: Stage
    seconds: float
    penalty: int | None = None
    valid: bool = False
    lower_bound: int | None = None
    best: Callable[[], Schedule] | None = None
    trail: Sequence[tuple[float, int, bool]] = ()  # the seconds, penalty and validity of each best; it grows


@dataclass(frozen=True)
class Reason:
    """Why there is no valid schedule. A ``mend`` is given only once it has been seen to work."""

    text: str
    mend: str = ""
    records: tuple[Record, ...] = ()
    mends: tuple[Mend, ...] = ()  # on the last reason: each mends the whole term, and the mildest is first

    def __str__(self) -> str:
        return f"{self.text} {self.mend}".strip()


@dataclass(frozen=True, kw_only=True)
class Result:
    """``schedule`` has every section of the term. When it is not valid, it is the best attempt."""

    schedule: Schedule
    score: Score
    status: Status
    lower_bound: int | None
    reasons: tuple[Reason, ...]
    changes: Changes
    fitness: int
    seconds: float
    stopped: bool = False
    warnings: tuple[str, ...] = ()


def verdict(status: Status, penalty: int, lower_bound: int | None) -> str:
    """How good a result is, in plain words."""
    if status == Status.INFEASIBLE:
        return "proven impossible"
    if status == Status.UNKNOWN:
        return "no valid schedule found in time"
    if status == Status.OPTIMAL:
        return "proven best possible"
    gap = penalty - (lower_bound or 0)
    if gap == 0:  # and yet not optimal, so changes to the start are being charged for
        return "the lowest penalty possible, though a schedule with fewer changes may exist"
    return f"at most {gap} point{'' if gap == 1 else 's'} from the best possible"
