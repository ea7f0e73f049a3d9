"""How often an ordinary edit that makes a term impossible is answered with a mend, and how soon."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from random import Random
from statistics import median
from time import process_time

from solver import (
    Keep,
    Meetings,
    Options,
    Pin,
    Placement,
    Problem,
    Progress,
    Result,
    Rule,
    Section,
    Status,
    prepare,
    solve,
)
from solver.mends import EditKind, apply_edits
from termfiles import read_term
from termfiles.registrar.importing import read_import
from termfiles.registrar.results import Choices

EVERYDAY = {EditKind[name] for name in ["TEACH", "STAFF", "CANCEL", "RAISE_TARGET", "LOWER_TARGET", "UNPIN"]}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("terms", nargs="+", help="term folders, or exports as FILE or FILE:SUBJECT")
    parser.add_argument("--each", type=int, default=3, help="how many edits of each sort, for each term")
    parser.add_argument("--only", choices=list(UPSETS), help="one sort of edit")
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--show", action="store_true", help="print the mends")


def run(args: argparse.Namespace) -> None:
    prepare()
    options = Options(time_limit=args.time_limit, keep=Keep.NEEDED)
    print("| Term | Sections | Edits | Left invalid | Mended | Everyday edits | Valid when run | Mends | s | CPU s |")
    print("|---" * 10 + "|")
    for name in args.terms:
        problem = _read(name)
        rows = [_measure(what, upset, options, args.show) for what, upset in _upsets(problem, args)]
        stuck = [row for row in rows if row]
        counts = [sum(row[column] > 0 for row in stuck) for column in range(3)]
        medians = [f"{median(row[column] for row in stuck):.1f}" if stuck else "" for column in (0, 3, 4)]
        cells = [Path(name).name, len(problem.sections), len(rows), len(stuck), *counts, *medians]
        print(f"| {' | '.join(map(str, cells))} |", flush=True)


def _read(name: str) -> Problem:
    file, _, subject = name.partition(":")
    if (path := Path(file)).is_dir():
        return read_term(path)
    found = read_import({path.name: path.read_bytes()}, Choices(subjects=[subject] if subject else []))
    if found.target is None:
        raise OSError(" ".join(found.errors))
    return found.target.problem


def _upsets(problem: Problem, args: argparse.Namespace) -> Iterator[tuple[str, Problem]]:
    rng = Random(args.seed)
    taught = [each for each in problem.sections if each.given.meetings and len(each.given.professors) == 1]
    taught = [each for each in taught if each.given.professors[0] in problem.professor]
    for sort, upset in UPSETS.items():
        for section in rng.sample(taught, min(args.each, len(taught))) if args.only in (None, sort) else ():
            if (edited := upset(problem, section)) != problem:
                yield f"{sort}: {section.key}, {section.given.professors[0]}", edited


def _measure(what: str, problem: Problem, options: Options, show: bool) -> tuple[float, ...] | None:
    """None if the term still has a valid schedule. The first mend is made, and the term is run again."""
    began = process_time()
    result = _until_valid(problem, options)
    spent, mends = process_time() - began, [mend for reason in result.reasons for mend in reason.mends]
    if result.score.valid:
        return None
    again = _until_valid(apply_edits(problem, mends[0].edits), options).status if mends else None
    if show:
        print(f"\n{what} ({result.status}, then {again}; {result.seconds:.1f} s, {spent:.1f} CPU s)")
        print(*(f"  {mend}.\n      {' '.join(mend.effects)}" for mend in mends), sep="\n")
    everyday = bool(mends) and all(edit.kind in EVERYDAY for edit in mends[0].edits)
    return len(mends), everyday, again in (Status.VALID, Status.OPTIMAL), result.seconds, spent


def _until_valid(problem: Problem, options: Options) -> Result:
    seen: list[Progress] = []
    return solve(problem, options, progress=seen.append, should_stop=lambda: bool(seen) and seen[-1].valid)


def without_professor(problem: Problem, name: str) -> Problem:
    """As the application has it when someone leaves: they stay in the start, unpinned, where they taught alone."""

    def released(section: Section) -> Section:
        if name not in section.given.professors:
            return section
        others = tuple(each for each in section.given.professors if each != name)
        pinned = section.pinned | {Pin.PROFESSOR} if others else section.pinned - {Pin.PROFESSOR}
        return replace(section, given=replace(section.given, professors=others or (name,)), shares=(), pinned=pinned)

    return replace(
        problem,
        professors=tuple(each for each in problem.professors if each.name != name),
        courses=tuple(replace(c, professors=tuple(n for n in c.professors if n != name)) for c in problem.courses),
        sections=tuple(map(released, problem.sections)),
        rules=tuple(rule for rule in problem.rules if name not in rule.professors),
    )


def _added(problem: Problem, like: Section) -> Problem:
    new = Section(like.course, "new", Placement(), load=like.load, enrollment=like.enrollment)
    return replace(problem, sections=(*problem.sections, new))


def _changed(problem: Problem, section: Section, **values: Meetings | Decimal) -> Problem:
    name = section.given.professors[0]
    people = (replace(each, **values) if each.name == name else each for each in problem.professors)  # type: ignore[arg-type]
    return replace(problem, professors=tuple(people))


def _lighter(problem: Problem, section: Section) -> Problem:
    professor = problem.professor[section.given.professors[0]]
    return _changed(problem, section, credit_target=max(professor.credit_target - 4, professor.release_credits))


def _closed(problem: Problem, section: Section) -> Problem:
    closure = Rule("avoid_rooms", rooms=(section.given.room or "",))
    return replace(problem, rules=(*problem.rules, closure)) if section.given.room in problem.room else problem


UPSETS: dict[str, Callable[[Problem, Section], Problem]] = {
    "leaves": lambda problem, section: without_professor(problem, section.given.professors[0]),
    "added": _added,
    "target": _lighter,
    "away": lambda problem, section: _changed(problem, section, unavailable=Meetings.parse("MTWR 08:00-18:00")),
    "room": _closed,
}
