"""How large a file may be, checked before the work that a larger one would cause."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from termfiles.errors import BadFile

MAX_BYTES = 50 * 2**20
MAX_ROWS = 100_000  # under the header
MAX_CELLS = 10_000_000
MAX_UNPACKED_BYTES = 300 * 2**20
MAX_PARTS = 2_000


def check_bytes(size: int, name: str) -> None:
    if size > MAX_BYTES:
        raise BadFile(f"{name} is larger than the limit of {MAX_BYTES // 2**20} MB. Keep one term in it, or split it.")


def check_extent(rows: int, cells: int, name: str) -> None:
    if rows > MAX_ROWS + 1:
        mend = "Keep one term in it, and delete anything far below the table."
        raise BadFile(f"{name} has more than the limit of {MAX_ROWS:,} rows. {mend}")
    if cells > MAX_CELLS:
        mend = "Delete unused columns, and anything far to the right of the table."
        raise BadFile(f"{name} spans more than the limit of {MAX_CELLS:,} cells. {mend}")


@contextmanager
def open_zip(data: bytes, name: str) -> Iterator[zipfile.ZipFile]:
    """An archive that is safe to unpack. Damage found while reading it becomes ``BadFile``."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
            if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
                limit = f"{MAX_UNPACKED_BYTES // 2**20} MB or {MAX_PARTS:,} parts"
                raise BadFile(f"{name} unpacks to more than the limit of {limit}. Save the table alone, as CSV.")
            if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in parts):
                raise BadFile(f"{name} is packed in an unusual way. Unpack it, or save it again.")
            yield archive
    except BadFile:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
        raise BadFile(f"{name} is damaged or has a password. Open it and save it again without one.") from error
