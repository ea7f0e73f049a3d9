"""Terms whose optima are known, for all the tests of proofs."""

import os
from dataclasses import replace
from functools import cache
from pathlib import Path

from ortools.sat.python import cp_model

import coursewright
import termfiles
from solver.deadline import Deadline
from solver.proofs.domains import Domains
from solver.proofs.model.building import build
from solver.proofs.model.decisions import Decisions
from solver.starts import usable_start
from solver.term import Term
from tests.solver.tiny_rules import ruled_term
from tests.solver.tiny_terms import brute_force, tiny_term

SEEDS = int(os.environ.get("SEEDS", 5))


def department(tolerance):
    folder = Path(coursewright.__file__).parent / "demo" / "math-cs-department"
    return termfiles.read_term(folder).with_settings(tolerance=tolerance)


@cache
def solved_terms(count=240):
    problems = [tiny_term(seed, 3 + seed % 4) for seed in range(count)]
    return [(problem, brute_force(problem)) for problem in problems]


@cache
def ruled_terms(kind=None):
    """With rules of one kind, or of any. Each comes as made, with every rule a must, and with every rule a wish."""
    found = []
    for seed in range(SEEDS * (1 if kind else 5)):
        made = ruled_term(f"{kind} {seed}", 3 + seed % 3, *([(kind,), 2] if kind else []))
        for weights in ({}, {"weight": None}, {"weight": 7}):
            problem = replace(made, rules=tuple(replace(rule, **weights) for rule in made.rules))
            if not found or problem != found[-1][0]:
                found.append((problem, brute_force(problem)))
    return found


def judge(problem, schedule):
    """The least that the model charges for a schedule, or None if it forbids it."""
    term = Term.of(problem)
    decisions = build(Decisions(Domains(term), None, Deadline(), priced=True))
    decisions.hint(usable_start(term, schedule)[0])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.fix_variables_to_their_hinted_value = 1, True
    rooms = [(klass, schedule[klass.keys[0]].room) for klass in decisions.room if not klass.outside]
    if any(room not in decisions.domains.rooms(klass) for klass, room in rooms):
        return None
    return round(solver.objective_value) if solver.solve(decisions.model) == cp_model.OPTIMAL else None
