"""`coursewright restore`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from coursewright.site import add_data_argument, open_site, where_data_is


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a backup, or a data folder's coursewright.sqlite3")
    add_data_argument(parser)
    parser.add_argument("--replace", action="store_true", help="discard all that the database now holds")


def run(args: Namespace) -> int:
    with open_site(args):
        from scheduler.domain.backups import restore

        rows = restore(args.file, replace=args.replace)
        print(f"Restored {rows} rows from {args.file} to {where_data_is()}.")
    return 0
