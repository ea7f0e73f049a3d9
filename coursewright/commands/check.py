"""`coursewright check`."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from functools import partial

from coursewright.json_output import score_json
from coursewright.term_arguments import add_term_arguments, load_term, warn
from coursewright.text_output import score_text
from solver import score
from termfiles import read_schedule


def add_arguments(parser: ArgumentParser) -> None:
    add_term_arguments(parser)
    parser.add_argument("schedule", metavar="SCHEDULE", help="a result or a sections.csv, as CSV or a workbook")
    parser.epilog = "The exit status is 0 for a valid schedule, 1 for an invalid one and 2 for bad input."


def run(args: Namespace) -> int:
    problem = load_term(args)
    schedule = read_schedule(args.schedule, problem, warn=partial(warn, args))
    scored = score(problem, schedule)
    if args.json:
        print(json.dumps(score_json(problem, schedule, scored) | {"warnings": args.warnings}))
    else:
        print(score_text(problem, schedule, scored))
    return 0 if scored.valid else 1
