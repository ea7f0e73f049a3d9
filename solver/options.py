"""How to run a search."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum

from solver.problem import Record


class Algorithm(StrEnum):
    CSA = "csa"
    THESIS = "thesis"


class Keep(StrEnum):
    """How firmly a run holds on to the professors and times of its start."""

    FRESH = "fresh"
    SOME = "some"
    MOST = "most"
    NEEDED = "needed"


@dataclass(frozen=True, kw_only=True)
class Evolution:
    """The thesis's parameters. ``None`` leaves the choice to the algorithm."""

    population: int | None = None
    mutation_rate: float | None = None
    wait_limit: int | None = None
    repair_tries: int | None = None
    exploration: float | None = None  # the share of the run before the second phase of replacement


@dataclass(frozen=True, kw_only=True)
class Options:
    """With ``iterations`` (generations) set, no step depends on the clock, so ``seed`` and ``threads`` fix the result.

    ``time_limit`` is in seconds and leaves out compiling. Without it or ``iterations``, a run takes up to 10 s.
    """

    algorithm: Algorithm = Algorithm.CSA
    time_limit: float | None = None
    iterations: int | None = None
    seed: int = 0
    threads: int | None = None  # all cores by default
    keep: Keep = Keep.FRESH
    shape: bool = True  # whether to break ties by shape and by the worst-off professor
    f_max: int | None = None  # by default, 5 times the square of the number of sections
    evolution: Evolution = Evolution()
    locked: frozenset[Record] = frozenset()  # professors whose targets no mend may change, and slots that none may add
