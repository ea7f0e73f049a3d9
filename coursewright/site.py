"""Opening the web application's data, for the commands that need it. What they import from it must wait for this."""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management.base import BaseCommand, SystemCheckError
from django.db import Error, connection

from config import environment
from coursewright.cli import BadUsage
from scheduler.domain.errors import Refused


def add_data_argument(parser: ArgumentParser) -> None:
    text = "where the data is kept; not with DATABASE_URL (default: COURSEWRIGHT_DATA, or your own data folder)"
    parser.add_argument("--data", metavar="FOLDER", type=Path, help=text)


@contextmanager
def open_site(args: Namespace) -> Iterator[None]:
    """Bad settings, an unusable database and a refusal each become a message."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    if args.data:
        if environment.text("DATABASE_URL"):
            raise BadUsage(
                f"--data names {args.data}, but DATABASE_URL names a database too, so nothing was done. "
                "Unset DATABASE_URL to use the folder, or leave out --data to use that database."
            )
        os.environ["COURSEWRIGHT_DATA"] = str(args.data.expanduser().resolve())
    try:
        django.setup()
        BaseCommand().check()
        yield
    except (ImproperlyConfigured, SystemCheckError, Refused) as error:
        raise BadUsage(str(error)) from None
    except Error as error:
        raise BadUsage(f"The database ({where_data_is()}) can't be used: {error}") from None
    except OSError as error:
        if not error.filename:
            raise
        raise BadUsage(f"{error.filename} can't be used: {error.strerror}. Choose another place.") from None


def where_data_is() -> str:
    name = connection.settings_dict["NAME"]
    if connection.vendor == "sqlite":
        return str(settings.DATA_FOLDER if Path(name).parent == settings.DATA_FOLDER else name)
    return f"PostgreSQL, {name}"
