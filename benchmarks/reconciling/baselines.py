"""What to hold a reconciled campus against."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from math import ceil

from ortools.sat.python import cp_model

from solver import Commitment, Keep, Options, Schedule, solve
from solver.campus import Campus, Clash, Listing
from solver.term import Term

BOUND_SECONDS = 10


def solve_in_turn(campus: Campus, seconds: float) -> dict[str, Schedule]:
    """The largest first. Each changes only what it needs to, beside those that have published before it."""
    schedules, published = {}, list[Commitment]()
    for department in sorted(campus.departments, key=lambda each: -len(each.problem.sections)):
        problem = department.problem
        touching = tuple(
            each
            for each in published
            if each.placement.room in problem.room or not problem.professor.keys().isdisjoint(each.placement.professors)
        )
        options = Options(keep=Keep.NEEDED, time_limit=seconds, shape=False)
        found = solve(replace(problem, commitments=touching), options, start=department.schedule).schedule
        schedules[department.name] = found
        timed = (klass for klass in Term.of(problem).own_classes if found[klass.keys[0]].meetings)
        published += [Commitment(klass.keys, found[klass.keys[0]], Decimal(0), dates=klass.dates) for klass in timed]
    return schedules


def fewest_possible(clashes: Iterable[Clash]) -> int:
    """A lower bound on the classes that must change: one of each clash, wherever it might go."""
    model = cp_model.CpModel()
    changes: dict[Listing, cp_model.IntVar] = defaultdict(lambda: model.new_bool_var(""))
    for clash in clashes:
        if clash.rule in ("room_clash", "H1", "H2"):
            model.add_bool_or([changes[each] for each in clash.classes])
    model.minimize(sum(changes.values()))
    search = cp_model.CpSolver()
    search.parameters.max_time_in_seconds = BOUND_SECONDS
    search.parameters.num_workers, search.parameters.linearization_level = 1, 2
    search.solve(model)
    return ceil(search.best_objective_bound - 1e-6)
