"""Arguments that the commands share."""

from argparse import ArgumentParser
from collections.abc import Callable
from math import inf
from pathlib import Path


def positive(kind: type[int] | type[float]) -> Callable[[str], float]:
    def positive_number(text: str) -> float:
        if not 0 < (number := kind(text)) < inf:
            raise ValueError(text)
        return number

    return positive_number


def add_output_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--out", type=Path, default=Path("benchmark-results"), help="folder for records and tables")
    parser.add_argument("--page", type=Path, help="also put the tables into their places in this Markdown page")
