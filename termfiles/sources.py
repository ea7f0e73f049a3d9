"""Finds a term's tables in a folder, a workbook, a zip file or a set of uploads."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath

from termfiles.errors import BadFile
from termfiles.headers import find_header
from termfiles.layout import TABLES, Table
from termfiles.names import nearest, squeeze
from termfiles.report import Report
from termfiles.tables import MAX_BYTES, Sheet, read_sheets
from termfiles.tables.limits import check_bytes, open_zip
from termfiles.tables.reading import ZIP_MARKS, is_workbook, may_be_packed

GUIDE = "guide"

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_BY_NAME = {squeeze(name): table for table in TABLES for name in (table.name, table.name.removesuffix("s"))}


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise BadFile(f"{path} does not exist. Check its name and its folder.") from None
    except OSError as error:
        raise BadFile(f"{path} can't be read: {error.strerror}.") from None
    check_bytes(len(data), str(path))
    return data


def files_at(path: Path, report: Report) -> dict[str, bytes]:
    """A file itself, or the files in a folder that are named for tables."""
    if not path.is_dir():
        return {path.name: read_bytes(path)}
    try:
        names = sorted(each.name for each in path.iterdir() if each.is_file())
    except OSError as error:
        raise BadFile(f"{path} can't be read: {error.strerror}.") from None
    return {name: read_bytes(path / name) for name in _wanted(names, report)}


def table_named(name: str) -> Table | None:
    """Also ``Time Slots.CSV``, a browser's ``rooms (1).csv`` and Google Sheets' ``Fall - rooms.csv``."""
    stem = re.sub(r"(?: ?\(\d+\))?(?:\.[a-z]{3,4})*$", "", PurePosixPath(name).name, flags=re.IGNORECASE)
    return _BY_NAME.get(squeeze(stem.rpartition(" - ")[2]))


def holds_term(files: Mapping[str, bytes]) -> bool:
    """Whether uploads are a term's own tables, as opposed to a registrar's export. Raises ``BadFile``."""
    if not any(table_named(name) or may_be_packed(data) for name, data in files.items()):
        return False
    found = find_sheets(files, Report(lambda _: None))
    return sum(table.name in found and bool(find_header(found[table.name], table)) for table in TABLES) > 1


def find_sheets(files: Mapping[str, bytes], report: Report) -> dict[str, Sheet]:
    """By the table's name. Raises ``BadFile`` for files that can't be opened."""
    found: dict[str, Sheet] = {}
    for sheet in _all_sheets(files, report):
        if table := table_named(sheet.name) or (table_named(sheet.file) if not sheet.name else None):
            if table.name in found:
                report.errors.append(f"{found[table.name].where} and {sheet.where} both give {table.name}. Keep one.")
            found[table.name] = sheet
        elif sheet.rows and squeeze(sheet.name) != GUIDE:
            report.warn(_ignored(sheet.where, sheet.name or PurePosixPath(sheet.file).stem))
    return found


def _all_sheets(files: Mapping[str, bytes], report: Report) -> list[Sheet]:
    sheets: list[Sheet] = []
    errors: list[str] = []
    for name, data in (each for upload in files.items() for each in _unpacked(*upload, report)):
        try:
            found = read_sheets(data, name)
        except BadFile as error:
            errors += error.messages
            continue
        if table_named(name) and found and found[0].name and not any(table_named(each.name) for each in found):
            filled = [each for each in found if each.rows and not each.hidden] or found
            found[found.index(filled[0])] = Sheet(
                name, "", filled[0].rows, filled[0].warnings
            )  # rooms.xlsx, with its Sheet1
        sheets += found
    if errors:
        raise BadFile(errors)
    return sheets


def _unpacked(name: str, data: bytes, report: Report) -> Iterator[tuple[str, bytes]]:
    check_bytes(len(data), name)
    if data.startswith(ZIP_MARKS):
        with open_zip(data, name) as archive:
            if not is_workbook(archive) and "mimetype" not in archive.namelist():
                parts = {part.filename.replace("\\", "/"): part for part in archive.infolist() if not part.is_dir()}
                wanted = _wanted(list(parts), report)
                check_bytes(sum(parts[each].file_size for each in wanted), f"{name}, once unpacked,")
                for each in wanted:
                    with archive.open(parts[each]) as file:
                        yield each, file.read(MAX_BYTES)
                return
    yield name, data


def _wanted(names: list[str], report: Report) -> list[str]:
    """A folder may also hold results and notes, so only a near miss of a table's name is warned about."""
    paths = [PurePosixPath(name) for name in names]
    paths = [path for path in paths if path.suffix.lower() in _TABLE_SUFFIXES and path.name[0] not in ".~"]
    wanted = [str(path) for path in paths if table_named(path.name)]
    if not wanted:
        workbooks = [str(path) for path in paths if path.suffix.lower().startswith(".xls")]
        wanted = workbooks if len(workbooks) == 1 else []
    for path in paths:
        if str(path) not in wanted and nearest(path.stem, _BY_NAME, 0.75):
            report.warn(_ignored(str(path), path.stem))
    return wanted


def _ignored(where: str, name: str) -> str:
    close = nearest(name, (table.name for table in TABLES))
    return f"{where} is not one of a term's tables, so it was ignored. The nearest name is {close}."
