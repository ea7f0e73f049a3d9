"""Write a generated term as a folder or a workbook."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from benchmarks.arguments import positive
from benchmarks.generator import LEAST_TOLERANCE, generate_term
from termfiles import write_term


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("out", type=Path)
    parser.add_argument("--professors", type=positive(int), default=100)
    parser.add_argument("--balance", choices=LEAST_TOLERANCE, default="balanced")
    parser.add_argument("--qualified", type=positive(int), help="professors a section (default: one in seven)")
    parser.add_argument("--seed", type=int, default=0)


def run(args: Namespace) -> None:
    problem = generate_term(args.professors, args.balance, qualified=args.qualified, seed=args.seed)
    write_term(problem, args.out)
    print(f"Wrote {len(problem.sections)} sections to {args.out}.")
