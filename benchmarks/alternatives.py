"""CPU time to rank every alternative for one section and to say why it missed a preference, as the editor does."""

from __future__ import annotations

import gc
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from random import Random
from statistics import median
from time import process_time

from benchmarks.additions import with_rooms
from benchmarks.arguments import add_output_arguments, positive
from benchmarks.generator import generate_term
from benchmarks.machine import describe_machine
from benchmarks.markdown import figure, publish, table
from solver import EVERYONE, Meetings, Placement, Problem, Room, Rule, Schedule
from solver.term import Term
from solver.whatif import Board, ask_why, find_alternatives
from termfiles import read_schedule, read_term
from termfiles.memory import OBJECTS_BETWEEN_COLLECTIONS


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--professors", type=positive(int), default=305, help="about a third of the sections")
    parser.add_argument("--qualified", type=positive(int), default=40, help="professors a section")
    parser.add_argument("--samples", type=positive(int), default=50, help="sections to time")
    parser.add_argument("--solved", nargs=2, type=Path, metavar=("TERM", "SCHEDULE"), help="time this as well")
    add_output_arguments(parser)


def run(args: Namespace) -> None:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)  # as in the web process
    problem = generate_term(args.professors, "overload", qualified=args.qualified)
    in_rooms = with_rooms(problem)
    rooms, housed = in_rooms.rooms, in_rooms.given
    meetings = [meeting for each in problem.given.values() for meeting in each.meetings or ()]
    starts = {(day, start) for day, start, _ in meetings}
    peak = Counter(at for day, start, end in meetings for at in starts if at[0] == day and start <= at[1] < end)
    rules = tuple(_rules(problem, rooms, max(peak.values())))
    rows = [
        _row("Placed", problem, problem.given, args.samples),
        _row("With no professor or time", problem, problem.given, args.samples, unplaced=True),
        _row(f"In {len(rooms)} rooms", in_rooms, housed, args.samples),
        _row(
            "At the cap on sections at once",
            problem.with_settings(max_at_once=max(peak.values())),
            problem.given,
            args.samples,
        ),
        _row(f"In rooms, under {len(rules):,} rules", replace(in_rooms, rules=rules), housed, args.samples),
    ]
    if args.solved:
        term = read_term(args.solved[0])
        rows.append(_row(f"Of {args.solved[0].name}", term, read_schedule(args.solved[1], term), args.samples))
    publish({"alternatives": f"Measured on {describe_machine()}.\n\n{table(rows)}"}, args.out, args.page)


def _rules(problem: Problem, rooms: Sequence[Room], peak: int) -> Iterator[Rule]:
    """Totals over the whole term, wishes of every professor, and a few for each course. The start misses many."""
    rng, courses, midday = Random(0), list(problem.course), Meetings.parse("MTWRF 10:00-14:00")
    yield Rule("max_starting", when=midday, share=Decimal(25), weight=5)
    yield Rule("max_at_once", number=peak * 9 // 10, weight=5)
    yield Rule("keep_free", (EVERYONE,), when=midday, number=45, weight=5)
    for kind, number in (("max_days", 3), ("max_gap", 120), ("max_rooms", 2), ("max_courses", 3)):
        yield Rule(kind, (EVERYONE,), number=number, weight=3)
    for course in courses:
        yield Rule("taken_together", classes=(course, *rng.sample(courses, 2)), weight=6)
        yield Rule(
            "only_rooms", classes=(course,), rooms=tuple(each.name for each in rng.choices(rooms, k=9)), weight=2
        )


def _row(name: str, problem: Problem, schedule: Schedule, samples: int, unplaced: bool = False) -> dict[str, object]:
    classes, times, counts = Term.of(problem).own_classes, [], []
    Board(problem, schedule).violations_of(classes[0])  # what the web process keeps with a snapshot
    for klass in Random(0).sample(classes, min(samples, len(classes))):
        rows = {**schedule, klass.keys[0]: Placement()} if unplaced else schedule
        started = process_time()
        board = Board(problem, rows)
        found = find_alternatives(board, klass)
        ask_why(board, klass, found)
        times.append(1000 * (process_time() - started))
        counts.append(len(found))
    return {
        "Section": name,
        "Sections": figure(len(problem.sections)),
        "Alternatives": figure(median(counts)),
        "Median ms": figure(median(times)),
        "Slowest ms": figure(max(times)),
    }
