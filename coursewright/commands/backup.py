"""`coursewright backup`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from coursewright.site import add_data_argument, open_site, where_data_is


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="the file to write; the site may be in use meanwhile")
    add_data_argument(parser)
    parser.add_argument("--replace", action="store_true", help="write over FILE if it exists")


def run(args: Namespace) -> int:
    with open_site(args):
        from scheduler.domain.backups import back_up

        rows = back_up(args.file, replace=args.replace)
        print(f"Copied {rows} rows from {where_data_is()} to {args.file}. It holds every account, so keep it private.")
    return 0
