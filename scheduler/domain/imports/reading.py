"""Telling what kind of thing was uploaded, and reading it. Files never change, so what is read is cached."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

import msgspec

import solver
import termfiles
from scheduler.domain.imports.choices import UploadChoices
from scheduler.domain.snapshots import decode_placements, thaw_problem
from scheduler.models import Schedule, Upload
from termfiles import registrar
from termfiles.headers import find_header
from termfiles.layout import RULES, SCHEDULE, SECTIONS, Need
from termfiles.names import squeeze
from termfiles.registrar.cells.codes import subject_of
from termfiles.registrar.importing import Gathered, finish_import, gather_sections
from termfiles.registrar.sheets import open_exports
from termfiles.report import Report
from termfiles.sources import find_sheets, table_named
from termfiles.tables import Sheet

_SCHEDULE_HEADINGS = {column.name for column in SCHEDULE.columns if column.need != Need.NOTHING}


class UploadKind(StrEnum):
    TERM = "term"  # a term's own tables
    SCHEDULE = "schedule"  # in our own form, of sections that are stored already
    EXPORT = "export"


@dataclass(frozen=True, eq=False)
class Files:
    """Compared by identity, so that it is cheap as a cache's key."""

    by_name: Mapping[str, bytes]
    unused: dict[bytes, Gathered] = field(default_factory=dict)  # by mappings; each serves one reading


class Survey(NamedTuple):
    """What an export holds, before anything is chosen."""

    found: registrar.Import  # with no terms yet
    dates: dict[str, solver.Dates | None]  # by term, oldest first
    courses: dict[str, set[str]]  # by term
    departments: dict[str, str]  # by course

    def term_names(self, subjects: Collection[str]) -> list[str]:
        """Those with sections in the subjects."""
        wanted = set(map(squeeze, subjects))
        return [
            name
            for name, courses in self.courses.items()
            if any(not wanted or squeeze(subject_of(course)) in wanted for course in courses)
        ]


_latest: dict[tuple[int, datetime], Files] = {}  # a restored database may use a key again, but not with its time


def files_of(upload: Upload, just_read: Files | None = None) -> Files:
    key = upload.pk, upload.created_at
    files = just_read or _latest.get(key)
    files = files or Files({name: bytes(data) for name, data in upload.files.values_list("name", "data")})
    _latest.clear()
    _latest[key] = files
    return files


def recognise(files: Files) -> UploadKind:
    """Raises ``BadFile``. Part of a term's tables counts as a term, so that the user hears what it lacks."""
    tables = [table_named(name) for name in files.by_name]
    if (all(tables) and tables != [SECTIONS]) or (sheets := _sheets(files)) is None:
        return UploadKind.TERM
    headers = filter(None, (find_header(sheet, SCHEDULE) for sheet in sheets if len(tables) == 1))
    own = any(set(map(squeeze, header.cells)) >= _SCHEDULE_HEADINGS for header in headers)
    return UploadKind.SCHEDULE if own else UploadKind.EXPORT


@lru_cache(maxsize=1)
def _sheets(files: Files) -> list[Sheet] | None:
    return open_exports(files.by_name)


@lru_cache(maxsize=2)
def read_term(files: Files) -> tuple[solver.Problem, list[str]]:
    """With its warnings. Raises ``BadFile``."""
    warnings: list[str] = []
    return termfiles.parse_term(files.by_name, warn=warnings.append), warnings


@lru_cache(maxsize=2)
def has_rules_table(files: Files) -> bool:
    """Even an empty one, which says that the term has no rules."""
    return RULES.name in find_sheets(files.by_name, Report(lambda _: None))


def read_schedule(files: Files, problem: solver.Problem) -> tuple[solver.Schedule, list[str]] | None:
    """With its warnings, or nothing if it is not mostly about the problem's sections. Raises ``BadFile``."""
    warnings: list[str] = []
    ((name, data),) = files.by_name.items()
    schedule = termfiles.parse_schedule(data, name, problem, as_start=True, warn=warnings.append)
    return (schedule, warnings) if len(schedule) > sum("dropped" in each for each in warnings) else None


def survey_export(files: Files, choices: UploadChoices) -> Survey:
    return _survey(files, msgspec.json.encode(choices.columns))


def read_export(
    files: Files, choices: UploadChoices, term: str | None, history: Sequence[Schedule]
) -> registrar.Import:
    past = tuple((each.snapshot_id, each.placements) for each in history)
    return _finish(files, msgspec.json.encode(choices.columns), term, choices.subjects, past)


def _gather(files: Files, mappings: bytes) -> Gathered:
    return gather_sections(
        _sheets(files) or [], msgspec.json.decode(mappings, type=dict[str, dict[int, registrar.Role]])
    )


@lru_cache(maxsize=4)
def _survey(files: Files, mappings: bytes) -> Survey:
    gathered = _gather(files, mappings)
    courses = {term.name: {each.course for each in term.offerings} for term in gathered.terms}
    departments = {each.course: each.department for term in gathered.terms for each in term.offerings}
    files.unused.clear()
    files.unused[mappings] = gathered
    return Survey(gathered.found, {term.name: term.dates for term in gathered.terms}, courses, departments)


@lru_cache(maxsize=2)
def _finish(
    files: Files, mappings: bytes, term: str | None, subjects: tuple[str, ...], past: tuple[tuple[str, str], ...]
) -> registrar.Import:
    history = [(thaw_problem(digest), decode_placements(placements)) for digest, placements in past]
    gathered = files.unused.pop(mappings, None) or _gather(files, mappings)
    return finish_import(gathered, registrar.Choices(term=term, subjects=subjects, history=history))
