"""Switch off one part of the default search at a time, and count what its loss costs."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from random import Random
from statistics import mean
from time import process_time

from benchmarks.arguments import add_output_arguments, positive
from benchmarks.generator import generate_term
from benchmarks.machine import describe_machine
from benchmarks.markdown import figure, publish, table
from solver import UNTIMED, Level, Options, Problem, Score, prepare, score
from solver.deadline import Deadline
from solver.proofs.bounds import Bound, lower_bounds
from solver.running.run import Run
from solver.search.algorithm import search
from solver.search.tuning import DEFAULT, Tuning
from solver.term import Term
from termfiles import read_term

COHORT = 6  # courses
VARIANTS = {
    "The default": DEFAULT,
    "No drafts": replace(DEFAULT, rounds=0),
    "Drafts without the bound's advice": replace(DEFAULT, advice=0),
    "Drafts blind to crowding": replace(DEFAULT, crowding=0),
    "Only the firm style": replace(DEFAULT, loose=DEFAULT.firm),
    "Only the loose style": replace(DEFAULT, firm=DEFAULT.loose),
    "Chains of two classes at most": DEFAULT.with_styles(effort=1, gain_effort=1),
    "No chains that must gain": DEFAULT.with_styles(gain_share=0),
    "No focus on costly classes": DEFAULT.with_styles(focus_share=0),
    "No knock-on evictions": DEFAULT.with_styles(evictions=0),
    "Common prices only": DEFAULT.with_styles(price_rise=0),
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("terms", nargs="*", type=Path, help="term folders; by default, three generated terms")
    parser.add_argument("--generations", type=positive(int), default=4, help="of two children each")
    parser.add_argument("--seeds", type=positive(int), default=3, help="runs of each variant on each term")
    add_output_arguments(parser)


def run(args: Namespace) -> None:
    prepare()
    terms = {path.name: read_term(path) for path in args.terms} or dict(_generated())
    bounds = {name: [Bound(0), *lower_bounds(Term.of(problem), Deadline())][-1] for name, problem in terms.items()}
    rows: list[dict[str, object]] = [{"Search": "Lower bound", **{name: figure(bounds[name].value) for name in terms}}]
    for variant, tuning in VARIANTS.items():
        row: dict[str, object] = {"Search": variant}
        began = process_time()
        for name, problem in terms.items():
            options = [Options(iterations=args.generations, threads=2, seed=seed) for seed in range(args.seeds)]
            row[name] = _cell([_search(problem, each, tuning, bounds[name]) for each in options])
        rows.append(row | {"CPU seconds": figure((process_time() - began) / args.seeds / len(terms), 1)})
    method = f"{args.generations} generations a run, {args.seeds} seeds a cell. Measured on {describe_machine()}."
    publish({"ablation": f"{method}\n\n{table(rows)}"}, args.out, args.page)


def _generated() -> Iterator[tuple[str, Problem]]:
    yield "Exact loads", generate_term(200, "balanced", qualified=20)
    yield "Cohorts", _with_cohorts(generate_term(200, "overload", qualified=3))
    yield "Capped", _with_cohorts(generate_term(100, "overload", qualified=8)).with_settings(max_at_once=21)


def _with_cohorts(problem: Problem) -> Problem:
    """Adds groups of incompatible courses that want the same part of the day. The term's own start stays valid."""
    rng, apart = Random(0), {course.name: set(course.incompatible) for course in problem.courses}
    meetings = {key.course: placed.meetings or UNTIMED for key, placed in problem.given.items()}
    for founder in rng.sample(problem.courses, len(problem.courses) // 4):
        cohort, part = [founder.name], founder.levels.index(Level.HIGHEST)
        for course in rng.sample(problem.courses, len(problem.courses)):
            clashes = any(meetings[course.name].overlaps(meetings[name]) for name in cohort)
            if len(cohort) < COHORT and course.levels[part] == Level.HIGHEST and not clashes:
                apart[course.name].update(cohort)
                cohort.append(course.name)
    courses = (replace(course, incompatible=tuple(sorted(apart[course.name]))) for course in problem.courses)
    return replace(problem, courses=tuple(courses))


def _search(problem: Problem, options: Options, tuning: Tuning, bound: Bound) -> Score:
    """From an empty start. The bound's advice is there from the first, so the result doesn't depend on the clock."""
    run = Run(Term.of(problem), options, {})
    run.hint = bound.hint
    search(run, tuning)
    assert run.best
    return score(problem, run.best.build())


def _cell(scores: list[Score]) -> str:
    valid = [each.penalty for each in scores if each.valid]
    if len(valid) == len(scores):
        return figure(mean(valid))
    return f"{figure(mean(valid))} ({len(valid)} valid)" if valid else "none valid"
