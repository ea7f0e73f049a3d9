"""Measures a workbook from its XML, because a tiny file can describe more than fits in memory."""

from __future__ import annotations

import re
import zipfile
from collections.abc import Iterator

from termfiles.errors import BadFile
from termfiles.tables.limits import MAX_UNPACKED_BYTES, check_extent

_CHUNK = 2**20
_FILLED_CELL = re.compile(rb"""[<:]c\s(?:[^<>]*?\s)?r\s*=\s*["']([A-Za-z]+)(\d{1,12})["'][^<>]*(?<!/)>(?!</)""")
_UNPLACED_CELL = re.compile(rb"[<:]c(?:>|\s(?![^<>]*\br\s*=))")
_ROW = re.compile(rb"""<(?:\w+:)?row(?:\s[^<>]*?\br\s*=\s*["'](\d{1,12}))?""")
_SHARED_TEXT = re.compile(rb"""\st=["']s["'][^<>]*>\s*<(?:\w+:)?v>(\d{1,9})""")
_SHORT_TEXT = 200


def check_workbook(archive: zipfile.ZipFile, name: str) -> None:
    """The reader lays each sheet out in full, so one stray far cell in a tiny file could use all memory."""
    cells = 0
    for part in archive.infolist():
        rows = columns = 0
        for rows, columns in _extents(chunks(archive, part)):
            check_extent(rows, cells + rows * columns, name)
        cells += rows * columns
    if _shared_text_bytes(archive) > MAX_UNPACKED_BYTES:
        raise BadFile(f"{name} holds more than {MAX_UNPACKED_BYTES // 2**20} MB of text. Delete its longest columns.")


def _shared_text_bytes(archive: zipfile.ZipFile) -> int:
    """A text is stored once, but copied for each cell that shows it. Short ones are left out."""
    lengths = [0]
    for part in archive.infolist():
        for chunk in chunks(archive, part) if part.filename.lower().endswith("sharedstrings.xml") else ():
            first, *others = map(len, chunk.split(b"si>"))
            lengths[-1] += first
            lengths += others
    long = {index: length for index, length in enumerate(lengths[1::2]) if length > _SHORT_TEXT}
    pieces = (chunk for part in archive.infolist() if long for chunk in chunks(archive, part))
    return sum(long.get(int(index), 0) for chunk in pieces for index in _SHARED_TEXT.findall(chunk))


def chunks(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    """A part's XML, cut between tags."""
    with archive.open(part) as file:
        rest = b""
        while chunk := file.read(_CHUNK):
            whole, mark, rest = (rest[-_CHUNK:] + chunk).rpartition(b">")
            yield whole + mark


def _extents(pieces: Iterator[bytes]) -> Iterator[tuple[int, int]]:
    """The last row and column with a value, after each chunk."""
    rows = columns = row = in_row = 0
    for chunk in pieces:
        if found := _FILLED_CELL.findall(chunk):
            letters, numbers = map(set, zip(*found, strict=True))
            rows, columns = max(rows, *map(int, numbers)), max(columns, *map(column_number, letters))
        if _UNPLACED_CELL.search(chunk):  # a cell without an address follows the one before it
            for index, piece in enumerate(_ROW.split(chunk)):
                if index % 2:
                    row, in_row = int(piece or row + 1), 0
                else:
                    in_row += len(_UNPLACED_CELL.findall(piece))
                    rows, columns = max(rows, row), max(columns, in_row)
        yield rows, columns


def column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters.upper()[:8])))
