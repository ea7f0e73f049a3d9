"""A campus's export, split and solved blind, then reconciled; beside it, the departments solved in turn."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from time import perf_counter, process_time

import solver
from benchmarks.arguments import add_output_arguments, positive
from benchmarks.machine import describe_machine
from benchmarks.markdown import figure, publish, table
from benchmarks.reconciling.baselines import fewest_possible, solve_in_turn
from benchmarks.reconciling.campuses import multiply, solve_blind
from solver import Pin
from solver.campus import Campus, judge, reconcile
from solver.campus.reconciling import DEFAULT_SECONDS
from solver.term import Term
from solver.whatif.pins import changed_parts


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("export", type=Path, help="a whole campus's export, with rooms")
    parser.add_argument("--sizes", type=positive(int), nargs="+", default=[1, 5], help="multiples of the campus")
    parser.add_argument("--time-limit", type=positive(float), default=DEFAULT_SECONDS, help="seconds to reconcile")
    parser.add_argument("--alone", type=positive(float), default=1, help="seconds for each department by itself")
    parser.add_argument("--in-turn", type=positive(float), default=0.5, help="seconds for each department in its turn")
    add_output_arguments(parser)


def run(args: Namespace) -> None:
    solver.prepare()
    blind, rows = solve_blind(args.export, args.alone), []
    for size in args.sizes:
        for row in _compare(multiply(blind, size), args):
            print(row, flush=True)
            rows.append(row)
    limits = f"{args.alone:g} s a department alone, {args.in_turn:g} s in its turn, {args.time_limit:g} s to reconcile"
    publish({"reconciling": f"{limits}. Measured on {describe_machine()}.\n\n{table(rows)}"}, args.out, args.page)


def _compare(campus: Campus, args: Namespace) -> Iterator[dict[str, str]]:
    sections = sum(not each.part_of for department in campus.departments for each in department.problem.sections)
    size, before = f"{figure(sections)} sections", judge(campus)
    open_clashes = [each for each in before.unsettled if not each.pinned]
    yield {
        "Campus": f"{size}, as submitted",
        "Clashes": figure(len(open_clashes)),
        "Pinned": figure(len(before.unsettled) - len(open_clashes)),
        "Classes changed": f"at least {figure(fewest_possible(open_clashes))}",
        "Times": figure(None),
        "Professors": figure(None),
        "Penalty": figure(sum(before.penalties_alone.values())),
    }
    ways = {
        "reconciled": lambda: reconcile(campus, time_limit=args.time_limit).schedules,
        "in turn": partial(solve_in_turn, campus, args.in_turn),
    }
    for name, way in ways.items():
        started, used = perf_counter(), process_time()
        schedules = way()
        took = {"Seconds": figure(perf_counter() - started), "CPU seconds": figure(process_time() - used)}
        after = tuple(replace(each, schedule=schedules[each.name]) for each in campus.departments)
        yield {"Campus": f"{size}, {name}", **_figures(campus, replace(campus, departments=after)), **took}


def _figures(before: Campus, after: Campus) -> dict[str, str]:
    changes = [
        changed_parts(old.schedule[klass.keys[0]], new.schedule[klass.keys[0]])
        for old, new in zip(before.departments, after.departments, strict=True)
        for klass in Term.of(old.problem).own_classes
    ]
    parts, found = Counter(part for each in changes for part in each), judge(after)
    broken = Counter(each.pinned for each in (*found.unsettled, *found.left_alone))
    return {
        "Clashes": figure(broken[False]),
        "Pinned": figure(broken[True]),
        "Classes changed": figure(sum(map(bool, changes))),
        "Times": figure(parts[Pin.TIME]),
        "Professors": figure(parts[Pin.PROFESSOR]),
        "Penalty": figure(found.penalty),
    }
