"""Terms whose optima are known, for all the tests of proofs."""

import os
from dataclasses import replace
from functools import cache
from math import inf
from pathlib import Path

from ortools.sat.python import cp_model

import coursewright
import termfiles
from solver import score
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


def assert_judged_alike(problem, schedule):
    """The model allows and charges what the plain scorer does. If it isn't exact, it may be more lenient."""
    term, scored = Term.of(problem), score(problem, schedule)
    decisions = build(Decisions(Domains(term), None, Deadline(), priced=True))
    decisions.hint(usable_start(term, schedule)[0])
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.fix_variables_to_their_hinted_value = 1, True
    own = (klass for klass in decisions.room if not klass.outside)
    housed = all(schedule[klass.keys[0]].room in decisions.domains.rooms(klass) for klass in own)
    charged = round(solver.objective_value) if housed and solver.solve(decisions.model) == cp_model.OPTIMAL else inf
    due = scored.penalty if scored.valid else inf
    assert charged == due if decisions.exact else charged <= due
    return decisions.exact
