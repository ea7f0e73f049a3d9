"""Telling what kind of thing was uploaded, and reading it. Files never change, so what is read is cached."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from functools import lru_cache

import msgspec

import solver
import termfiles
from scheduler.domain.imports.choices import Choices
from scheduler.domain.snapshots import decode_placements, thaw_problem
from scheduler.models import Schedule, Upload
from termfiles import registrar
from termfiles.headers import find_header, named_columns
from termfiles.layout import SCHEDULE, SECTIONS, Need
from termfiles.sources import table_named
from termfiles.tables import read_sheets
from termfiles.tables.reading import ZIP_MARKS

_SCHEDULE_HEADINGS = {column.name for column in SCHEDULE.columns if column.need != Need.NOTHING}


class Kind(StrEnum):
    TERM = "term"  # a term's own tables
    SCHEDULE = "schedule"  # in our own form, of sections that are stored already
    EXPORT = "export"


@dataclass(frozen=True, eq=False)
class Files:
    """Compared by identity, so that it is cheap as a cache's key."""

    by_name: Mapping[str, bytes]


_latest: dict[tuple[int, datetime], Files] = {}  # a restored database may use a key again, but not with its time


def files_of(upload: Upload, just_read: Files | None = None) -> Files:
    key = upload.pk, upload.created_at
    files = just_read or _latest.get(key)
    files = files or Files({name: bytes(data) for name, data in upload.files.values_list("name", "data")})
    _latest.clear()
    _latest[key] = files
    return files


@lru_cache(maxsize=2)
def recognise(files: Files) -> Kind:
    """Raises ``BadFile``. Part of a term's tables counts as a term, so that the user hears what it lacks."""
    tables = [table_named(name) for name in files.by_name]
    if (all(tables) and tables != [SECTIONS]) or termfiles.holds_term(files.by_name):
        return Kind.TERM
    (name, data), *others = files.by_name.items()
    if not others and (data.startswith(ZIP_MARKS) or b"meetings" in data[:5000].replace(b"\0", b"").lower()):
        headers = filter(None, (find_header(sheet, SCHEDULE) for sheet in read_sheets(data, name)))
        for header in headers:
            if {column.name for column in named_columns(header, SCHEDULE).values()} >= _SCHEDULE_HEADINGS:
                return Kind.SCHEDULE
    return Kind.EXPORT


@lru_cache(maxsize=2)
def read_term(files: Files) -> tuple[solver.Problem, list[str]]:
    """With its warnings. Raises ``BadFile``."""
    warnings: list[str] = []
    return termfiles.parse_term(files.by_name, warn=warnings.append), warnings


def read_schedule(files: Files, problem: solver.Problem) -> tuple[solver.Schedule, list[str]] | None:
    """With its warnings, or nothing if it is not mostly about the problem's sections. Raises ``BadFile``."""
    warnings: list[str] = []
    ((name, data),) = files.by_name.items()
    schedule = termfiles.parse_schedule(data, name, problem, as_start=True, warn=warnings.append)
    return (schedule, warnings) if len(schedule) > sum("dropped" in each for each in warnings) else None


def read_export(files: Files, choices: Choices, history: list[Schedule] | None = None) -> registrar.Import:
    mappings = msgspec.json.encode(choices.columns)
    past = tuple((each.snapshot_id, each.placements) for each in history or ())
    return _read_export(files, mappings, choices.term, choices.subjects, past)


@lru_cache(maxsize=4)
def _read_export(
    files: Files, mappings: bytes, term: str | None, subjects: tuple[str, ...], past: tuple[tuple[str, str], ...]
) -> registrar.Import:
    columns = msgspec.json.decode(mappings, type=dict[str, dict[int, registrar.Role]])
    history = [(thaw_problem(digest), decode_placements(placements)) for digest, placements in past]
    return registrar.read_import(files.by_name, registrar.Choices(columns, term, subjects, history))
