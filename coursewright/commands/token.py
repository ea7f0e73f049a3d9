"""`coursewright token`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from coursewright.site import add_data_argument, open_site

DEFAULT_NAME = "Command line"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("user", metavar="USERNAME", help="whom the token acts as")
    parser.add_argument(
        "--name", default=DEFAULT_NAME, help=f"what their account page calls it; default: {DEFAULT_NAME}"
    )
    add_data_argument(parser)


def run(args: Namespace) -> int:
    """The token alone is printed, so that a script can take it."""
    with open_site(args):
        from scheduler.domain.accounts.tokens import issue_token
        from scheduler.domain.backups.schemas import require_current

        require_current()
        print(issue_token(args.user, args.name))
    return 0
