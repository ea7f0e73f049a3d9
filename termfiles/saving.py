"""Writes a file whole or not at all."""

from __future__ import annotations

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from termfiles.errors import BadFile


def save(path: Path, data: bytes) -> None:
    with explained(path):
        if _is_device(path):
            path.write_bytes(data)
            return
        target = path.resolve()
        with _draft_of(target) as draft:
            with draft.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)


def check_writable(path: Path) -> None:
    """Raise the ``BadFile`` that saving would, before the work that leads up to it."""
    with explained(path):
        if path.is_dir():
            raise BadFile(f"{path} is a folder. Give the name of a file, like {path / 'schedule.csv'}.")
        if not _is_device(path):
            if path.exists():
                path.open("ab").close()
            with _draft_of(path.resolve()):
                pass


@contextmanager
def explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        mend = "Choose another place, or close the file if it is open."
        raise BadFile(f"{path} can't be written: {error.strerror}. {mend}") from error


def _is_device(path: Path) -> bool:
    """Such as /dev/null or a pipe, which must be written to and never replaced."""
    return path.exists() and not path.is_file() and not path.is_dir()


@contextmanager
def _draft_of(path: Path) -> Iterator[Path]:
    draft = path.with_name(f".coursewright-{secrets.token_hex(4)}.tmp")
    draft.touch(exist_ok=False)
    try:
        yield draft
    finally:
        draft.unlink(missing_ok=True)
