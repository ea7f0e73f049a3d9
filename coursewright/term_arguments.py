"""What `solve` and `check` share: the term, the settings that may be overridden, and the warnings."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from decimal import Decimal
from functools import partial

from solver import Problem
from termfiles import read_term
from termfiles.errors import quoted
from termfiles.settings import WEIGHTED_RULES, rule_named
from termfiles.values import read_count, read_number


def add_term_arguments(parser: ArgumentParser) -> None:
    parser.set_defaults(warnings=[])
    parser.add_argument("term", metavar="TERM", help="a term's folder, workbook or zip file")
    parser.add_argument("--json", action="store_true", help="print one JSON object instead of text")
    add = parser.add_argument_group("settings", "Each overrides the term's own settings.").add_argument
    add("--tolerance", type=_tolerance, metavar="N", help="credits that a load may be off target (default: 1)")
    add("--allow-staff", action=BooleanOptionalAction, help="whether a section may be left to Staff, at a cost")
    add(
        "--weight", type=_weight, action="append", metavar="RULE=N", help="a rule's weight, like S6=20; may be repeated"
    )


def load_term(args: Namespace) -> Problem:
    problem = read_term(args.term, warn=partial(warn, args))
    given = {name: vars(args)[name] for name in ("tolerance", "allow_staff") if vars(args)[name] is not None}
    return problem.with_settings(weights=problem.settings.weights | dict(args.weight or ()), **given)


def warn(args: Namespace, message: str) -> None:
    """Show a warning now, and keep it for the JSON output."""
    args.warnings.append(message)
    print(f"warning: {message}", file=sys.stderr)


def _tolerance(text: str) -> Decimal:
    try:
        if (tolerance := read_number(text)) >= 0:
            return tolerance
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from None
    raise ArgumentTypeError(f"{quoted(text)} is below 0. Give 0 or more credits.")


def _weight(text: str) -> tuple[str, int]:
    name, equals, number = text.partition("=")
    rule = rule_named(name)
    if not equals or rule is None or rule not in WEIGHTED_RULES:
        raise ArgumentTypeError(f"write {quoted(text)} like S6=20, with one of {', '.join(WEIGHTED_RULES)}.")
    try:
        return rule, read_count(number)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from None
