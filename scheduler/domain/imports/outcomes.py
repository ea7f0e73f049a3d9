"""What an import would do. Working it out saves nothing."""

import hashlib
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property

import solver
from scheduler.domain.imports.campus.departments import Filing
from scheduler.domain.imports.campus.records import CampusRecords
from scheduler.domain.imports.changes import Change
from scheduler.domain.imports.choices import UploadChoices
from scheduler.domain.imports.reading import UploadKind
from scheduler.domain.snapshots import encode_placements
from scheduler.models import Department, Plan
from solver.problem import Record
from solver.rules.wording import join_names
from termfiles.registrar import Import, Note
from termfiles.registrar.proposals.safeguards.kinds import Safeguard


@dataclass
class PlanImport:
    """One term's part. ``plan`` and its term are not saved yet if they are new.

    For a whole campus it sums up ``parts``, and ``plan`` only carries the term.
    """

    found_as: str  # its name in the file
    plan: Plan
    problem: solver.Problem  # its records afterwards
    sections: int  # in the file
    changes: list[Change] = field(default_factory=list)  # to its records
    with_rules: bool = False  # the problem's take the place of the stored ones
    rules_off: list[solver.Rule] = field(default_factory=list)  # stored ones that are left with nothing to name
    safeguards: tuple[Safeguard, ...] = ()  # that the export proposes
    dates: solver.Dates | None = None  # if they are to be stored
    schedule: solver.Schedule | None = None  # if it is to be stored as an imported schedule
    score: solver.Score | None = None  # of that schedule, worked out for confirming
    moves: list[Change] = field(default_factory=list)  # how a lone schedule differs from the term's own start
    proposal: solver.Problem | None = None
    campus_ids: Mapping[str, str] = field(default_factory=dict)
    suggested: Mapping[Record, solver.Levels] = field(default_factory=dict)  # the levels that it fills in from habit
    unlisted: int = 0  # stored sections that the export lacks
    conflicts: list[str] = field(default_factory=list)  # where the export breaks the department's own rules
    exceptions: list[str] = field(default_factory=list)
    known_valid: bool = False  # its own start is, with ``exceptions``
    obstacles: list[str] = field(default_factory=list)  # why no run could find a valid schedule
    doubts: list[str] = field(default_factory=list)
    parts: "list[PlanImport]" = field(default_factory=list)  # each department's
    records: CampusRecords | None = None
    shares: Mapping[str, Decimal] = field(default_factory=dict)  # of a part: what each professor teaches in it

    def __post_init__(self) -> None:
        self.is_new = not self.plan.pk

    @property
    def does_something(self) -> bool:
        return bool(self.dates or self.changes) or any(each.changes or each.schedule is not None for each in self.plans)

    @property
    def plans(self) -> "list[PlanImport]":
        return self.parts or [self]

    def tally(self, action: str) -> str:
        """Such as "12 sections and 1 course"."""
        counts = Counter(change.kind for change in self.changes if change.action == action)
        if self.is_new:
            del counts["setting"]
        return join_names(
            ["the settings" if kind == "setting" else f"{n:,} {kind}{'s' * (n != 1)}" for kind, n in counts.items()]
        )


@dataclass
class Preview:
    """With ``errors`` it can't be confirmed. ``reading`` has an export's columns, terms and subjects even then."""

    kind: UploadKind
    choices: UploadChoices
    department: Department  # not saved yet if it is new
    target: PlanImport | None = None
    history: list[PlanImport] = field(default_factory=list)  # oldest first
    reading: Import = field(default_factory=Import)
    notes: list[Note] = field(default_factory=list)  # skips and doubts
    errors: list[str] = field(default_factory=list)
    filings: list[Filing] = field(default_factory=list)  # of a whole campus's export

    @property
    def held(self) -> bool:
        """Whether it can't be confirmed until its doubts are settled or accepted."""
        return self.reading.stopped and not self.choices.accept_doubts

    @property
    def terms(self) -> list[PlanImport]:
        return [*self.history, self.target] if self.target else []

    @property
    def plans(self) -> list[PlanImport]:
        return [part for term in self.terms for part in term.plans]

    @property
    def does_something(self) -> bool:
        return any(part.does_something for part in self.terms)

    @cached_property
    def token(self) -> str:
        """Differs once the import would do something else. What is new may be given another name meanwhile."""
        effects = [
            (part.plan.pk, part.changes, part.rules_off, part.schedule is not None and encode_placements(part.schedule))
            for part in self.plans
        ]
        shared = [each for term in self.terms if term.parts for each in term.changes if each.action == "changed"]
        redated = [part.dates for part in self.terms if part.plan.term.starts_on]
        return hashlib.sha256(repr((effects, shared, [dates for dates in redated if dates])).encode()).hexdigest()
