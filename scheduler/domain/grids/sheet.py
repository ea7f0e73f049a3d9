"""What a grid sends to be saved, and what it is told in return."""

import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from django.contrib.auth.models import User

from scheduler.domain.errors import Refused
from scheduler.domain.grids.cells import Cells
from scheduler.domain.grids.columns import Grid
from scheduler.models import Plan


@dataclass
class Row:
    """A stored record has its ``id``, the cells that were changed, and what those held when they were ``seen``."""

    number: int  # as the grid shows it
    cells: Cells
    id: int | None = None
    seen: Cells = field(default_factory=dict)


@dataclass
class Sent:
    rows: list[Row]
    read: dict[int, int] = field(default_factory=dict)  # each record's fingerprint when the grid was opened
    accepted: set[str] = field(default_factory=set)  # the tokens of the mends that were chosen
    agreed: str = ""  # the digest of the notes that the user has agreed to


@dataclass(frozen=True)
class Mend:
    """A button, which puts ``value`` in the cell or else accepts ``token``."""

    label: str
    value: str | None = None
    token: str = ""


@dataclass(frozen=True)
class Trouble:
    row: int
    column: str
    text: str
    mends: tuple[Mend, ...] = ()


@dataclass(frozen=True)
class Note:
    """Something that saving does, or leaves, beyond the cells that were typed."""

    text: str
    items: tuple[str, ...] = ()
    mend: Mend | None = None


class Unsaved(Refused):
    """There are cells to mend or, if there are none, notes to agree to."""

    def __init__(self, troubles: Sequence[Trouble], notes: Sequence[Note] = (), digest: str = "") -> None:
        self.troubles, self.notes, self.digest = troubles, notes, digest
        super().__init__(" ".join(each.text for each in troubles or notes))


@dataclass
class Sheet:
    """One save in progress."""

    user: User
    plan: Plan
    grid: Grid
    stored: dict[int, Cells]
    accepted: set[str]
    troubles: dict[tuple[int, str], Trouble] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    made: list[tuple[str, str, str]] = field(default_factory=list)  # for the log

    def complain(self, row: Row, column: str, text: str, *mends: Mend) -> None:
        self.troubles.setdefault((row.number, column), Trouble(row.number, column, text, mends))

    @contextmanager
    def reading(self, row: Row, column: str) -> Iterator[None]:
        """A reader's complaint goes to the cell."""
        try:
            yield
        except ValueError as error:
            self.complain(row, column, str(error))

    def note(self, text: str, items: Sequence[str], logged_as: str = "", mend: Mend | None = None) -> None:
        """``text`` may hold ``{count}``, and ``{s}`` for its plural. Nothing is said of no items."""
        if items:
            said = text.format(count=f"{len(items):,}", s="" if len(items) == 1 else "s")
            self.notes.append(Note(said, tuple(items), mend))
            self.made += [(logged_as, "", item) for item in items if logged_as]

    def cells_of(self, row: Row) -> Cells:
        """As they would be once saved."""
        return self.stored.get(row.id or 0, {}) | row.cells

    def name_of(self, cells: Cells) -> str:
        return "/".join(cells.get(key, "") for key in self.grid.keys)


def fingerprint(cells: Cells) -> int:
    return zlib.crc32("\t".join(cells.values()).encode())
