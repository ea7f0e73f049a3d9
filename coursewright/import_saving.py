"""Writes an imported term and its past schedules, over nothing but an earlier conversion."""

from __future__ import annotations

import hashlib
import re
from pathlib import Path

from coursewright.import_output import import_text
from termfiles import BadFile, schedule_csv, term_csvs, write_term
from termfiles.layout import TABLES
from termfiles.registrar import Import
from termfiles.saving import explained, save

_RECORD = ".converted"  # the digests of the files that the last conversion wrote
_PAST = "past"
_REPORT = "import-report.txt"


def check_destination(out: Path, found: Import) -> None:
    """Raises ``BadFile`` if saving would lose anything that no conversion wrote."""
    with explained(out):
        if _is_packed(out):
            lost = [out] if out.exists() else []
        else:
            files = _files(found)
            ours = {*_recorded(out), *(_entry(name, data) for name, data in files.items())}
            names = dict.fromkeys([*(f"{table.name}.csv" for table in TABLES), *files])
            present = (name for name in names if (out / name).is_file())
            lost = [out / name for name in present if _entry(name, (out / name).read_bytes()) not in ours]
    if lost:
        raise BadFile(f"This would replace {', '.join(map(str, lost))}. Choose another --out, or add --overwrite.")


def save_import(out: Path, found: Import) -> None:
    assert found.target
    write_term(found.target.problem, out)
    past = _past_schedules(found)
    folder = out.with_name(f"{out.stem}-{_PAST}") if _is_packed(out) else out / _PAST
    with explained(out):
        for name, data in past.items():
            folder.mkdir(exist_ok=True)
            save(folder / name, data)
        save(report_path(out), f"{import_text(found)}\n".encode())
        if not _is_packed(out):
            entries = [_entry(name, data) for name, data in _files(found).items()]
            kept = [entry for entry in _recorded(out) if f" {_PAST}/" in entry]
            save(out / _RECORD, "\n".join(sorted({*entries, *kept})).encode())


def report_path(out: Path) -> Path:
    return out.with_name(f"{out.stem}-{_REPORT}") if _is_packed(out) else out / _REPORT


def _is_packed(out: Path) -> bool:
    return out.suffix.lower() in (".xlsx", ".zip")


def _files(found: Import) -> dict[str, bytes]:
    assert found.target
    past = {f"{_PAST}/{name}": data for name, data in _past_schedules(found).items()}
    return term_csvs(found.target.problem) | past


def _past_schedules(found: Import) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    for term in found.others:
        stem = "-".join(re.findall(r"\w+", term.name.lower()))[:80] or "term"
        name = f"{stem}-{len(files) + 1}.csv" if f"{stem}.csv" in files else f"{stem}.csv"
        files[name] = schedule_csv(term.problem, term.schedule)
    return files


def _entry(name: str, data: bytes) -> str:
    return f"{hashlib.sha256(data).hexdigest()} {name}"


def _recorded(out: Path) -> list[str]:
    record = out / _RECORD
    return record.read_text("utf-8", "replace").splitlines() if record.is_file() else []
