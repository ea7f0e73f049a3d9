"""The `coursewright` command. Each subcommand is a module of ``commands``, imported only when it is chosen."""

from __future__ import annotations

import argparse
import gc
import io
import json
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from solver import BadProblem
from termfiles import BadFile
from termfiles.memory import OBJECTS_BETWEEN_COLLECTIONS

# A module has add_arguments(parser) and run(args), which returns the exit status.
COMMANDS = {
    "solve": "find the best schedule for a term",
    "check": "score a schedule and list the rules that it breaks",
    "convert": "turn a registrar's schedule export into a term",
    "serve": "start the web application on this computer",
    "admin": "make a registrar admin, or give one a new password",
    "token": "make a token with which a script can use the REST API",
    "backup": "copy all of the web application's data to one file",
    "restore": "load a backup, into SQLite or PostgreSQL",
}
BAD_INPUT = 2
INTERRUPTED = 130
BROKEN_PIPE = 141


class BadUsage(Exception):
    """The command line can't be understood, or can't be carried out as given."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.print_usage(sys.stderr)
        raise BadUsage(message)


def main(argv: Sequence[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else list(argv)
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a letter of someone's name
    try:
        status = _run(argv)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit fails too
        return BROKEN_PIPE
    return status


def _run(argv: list[str]) -> int:
    args = argparse.Namespace()
    try:
        _parser(argv[0] if argv else "").parse_args(argv, args)
        return int(args.run(args))
    except BadFile as error:
        errors = list(error.messages)
    except BadProblem as error:
        errors = [fault.text for fault in error.faults]
    except BadUsage as error:
        errors = [str(error)]
    for message in errors:
        print(f"error: {message}", file=sys.stderr)
    if "--json" in argv:
        warnings = getattr(args, "warnings", [])
        print(json.dumps({"valid": False, "penalty": None, "counts": {}, "errors": errors, "warnings": warnings}))
    return BAD_INPUT


def _parser(chosen: str) -> argparse.ArgumentParser:
    description = "Picks the professor, time and room of each section in a term."
    parser = _Parser(prog="coursewright", description=description, allow_abbrev=False)
    if chosen not in COMMANDS:
        parser.add_argument("--version", action="version", version=f"coursewright {_version()}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        sentence = f"{summary[0].upper()}{summary[1:]}."
        command = commands.add_parser(name, help=summary, description=sentence, allow_abbrev=False)
        if name == chosen:
            module = import_module(f"coursewright.commands.{name.replace('-', '_')}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


def _version() -> str:
    from importlib.metadata import PackageNotFoundError, version

    try:
        return version("coursewright")
    except PackageNotFoundError:
        return "(not installed)"
