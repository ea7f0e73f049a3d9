"""`coursewright admin`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from coursewright.site import add_data_argument, open_site

DEFAULT_NAME = "admin"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", metavar="USERNAME", nargs="?", default=DEFAULT_NAME, help=f"default: {DEFAULT_NAME}")
    add_data_argument(parser)


def run(args: Namespace) -> int:
    with open_site(args):
        from scheduler.domain.accounts.admins import issue_password
        from scheduler.domain.backups.schemas import require_current

        require_current()
        print(credentials_text(args.name, issue_password(args.name)))
    return 0


def credentials_text(name: str, password: str) -> str:
    return f"Sign in with these, which are shown only now:\n  Username: {name}\n  Password: {password}"
