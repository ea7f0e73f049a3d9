"""Measure the solver and the pages. docs/benchmarks.md has the method."""

from __future__ import annotations

import argparse
from collections.abc import Sequence

from benchmarks import (
    ablation,
    alternatives,
    compare,
    generate,
    importing,
    load,
    mending,
    pages,
    reconciling,
    reference,
    scaling,
    shape,
)
from solver import BadProblem
from termfiles import BadFile

COMMANDS = {
    "compare": compare,
    "reference": reference,
    "shape": shape,
    "scaling": scaling,
    "ablation": ablation,
    "alternatives": alternatives,
    "reconciling": reconciling,
    "pages": pages,
    "load": load,
    "importing": importing,
    "mending": mending,
    "generate": generate,
}


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    for name, module in COMMANDS.items():
        module.add_arguments(commands.add_parser(name, help=module.__doc__, description=module.__doc__))
    args = parser.parse_args(arguments)
    try:
        COMMANDS[args.command].run(args)
    except (BadFile, BadProblem, OSError) as error:
        parser.exit(2, f"{error}\n")


if __name__ == "__main__":
    main()
