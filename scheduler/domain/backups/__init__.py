"""Backups. One is a SQLite database, whatever it was taken from, so migrations bring an old one up to date."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory
from urllib.parse import quote

from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, connections

from scheduler.domain.backups.copying import copy_rows, holds_data
from scheduler.domain.backups.schemas import read_schema, require_current
from scheduler.domain.errors import Refused
from scheduler.domain.identities import forget_deleted
from scheduler.models import Plan

BACKUP = "backup"


def back_up(file: Path, *, replace: bool = False) -> int:
    """Gives the number of rows. The file appears whole or not at all."""
    if file.is_dir() or not file.parent.is_dir():
        raise Refused(f"{file} can't be written. Name a file in a folder that exists.")
    if file.exists() and not replace:
        raise Refused(f"{file} already exists. Choose another name, or add --replace to write over it.")
    if file.resolve() == Path(connections[DEFAULT_DB_ALIAS].settings_dict["NAME"]).resolve():
        raise Refused(f"{file} is the database itself. Choose another name.")
    require_current()
    with TemporaryDirectory(dir=file.parent) as folder:
        with _opened(draft := Path(folder) / file.name):
            call_command("migrate", database=BACKUP, verbosity=0)
            rows = copy_rows(DEFAULT_DB_ALIAS, BACKUP)
        draft.chmod(0o600)
        draft.replace(file)
    return rows


def restore(file: Path, *, replace: bool = False) -> int:
    """Gives the number of rows. All of them are restored or none, and the file is only read."""
    if not file.is_file():
        raise Refused(f"There is no file {file}.")
    with TemporaryDirectory() as folder, _opened(_copy_of(file, Path(folder))):
        schema = read_schema(BACKUP)
        if schema.is_blank:
            raise Refused(f"{file} is not a Coursewright backup.")
        if schema.is_newer:
            raise Refused(f"{file} is from a later release of Coursewright. Upgrade, and then restore it.")
        if holds_data(DEFAULT_DB_ALIAS) and not replace:
            raise Refused("The database already holds data. Back it up, and add --replace to discard it.")
        for database in (BACKUP, DEFAULT_DB_ALIAS):
            call_command("migrate", database=database, verbosity=0)
        rows = copy_rows(BACKUP, DEFAULT_DB_ALIAS)
    for plan in Plan.objects.all():
        forget_deleted(plan)  # a new record may now be given a deleted one's key
    return rows


def _copy_of(file: Path, folder: Path) -> Path:
    try:
        with (
            closing(sqlite3.connect(read_only_address(file.resolve()), uri=True)) as source,
            closing(sqlite3.connect(folder / BACKUP)) as copy,
        ):
            source.backup(copy)
            sound = copy.execute("PRAGMA integrity_check").fetchone() == ("ok",)
    except sqlite3.Error:
        sound = False
    if not sound:
        raise Refused(f"{file} is not a Coursewright backup, or is damaged.")
    return folder / BACKUP


def read_only_address(file: PurePath) -> str:
    """SQLite refuses an address with a host, so the server of a Windows network path stays in the path."""
    path = quote(os.fsencode(file.as_posix()), safe="/:")
    return f"file://{'' if path.startswith('/') else '/'}{path}?mode=ro"


@contextmanager
def _opened(file: Path) -> Iterator[None]:
    database = {"ENGINE": "django.db.backends.sqlite3", "NAME": file}
    connections.settings[BACKUP] = connections.configure_settings({DEFAULT_DB_ALIAS: database})[DEFAULT_DB_ALIAS]
    try:
        yield
    finally:
        connections[BACKUP].close()
        del connections[BACKUP], connections.settings[BACKUP]
