"""On terms small enough to list every schedule, the search finds the best."""

import csv
from decimal import Decimal
from pathlib import Path

import pytest

from solver import Keep, Options, score, solve
from solver.rules.kinds import KINDS
from solver.shape import ties_of
from solver.starts import count_changes, rank
from solver.term import Term
from termfiles import read_term
from tests.solver.tiny_rules import ruled_term
from tests.solver.tiny_terms import brute_force, tiny_term, valid_schedules

REPORTS = Path(__file__).parents[2] / "data" / "reports"


def standing(problem, schedule, keep):
    scored, changes = score(problem, schedule), count_changes(Term.of(problem), problem.given, schedule, keep)
    return *rank(scored.penalty, changes, keep), *ties_of(problem, problem.given, schedule, scored)


@pytest.mark.parametrize("keep", Keep)
def test_the_search_finds_what_brute_force_finds(keep):
    for seed in range(25):
        problem = tiny_term(f"{keep}{seed}", 4 + seed % 3)
        ranks = [standing(problem, schedule, keep) for _, schedule in valid_schedules(problem)]
        result = solve(problem, Options(iterations=4, threads=1, seed=seed, keep=keep))
        found = standing(problem, result.schedule, keep) if result.score.valid else None
        assert found == min(ranks, default=None), seed


@pytest.mark.parametrize("kind", KINDS)
def test_it_does_under_each_kind_of_rule(kind):
    for seed in range(4):
        problem = ruled_term(f"best {kind}{seed}", 4, [kind], 2)
        result = solve(problem, Options(iterations=3, threads=1, seed=seed))
        assert (result.score.penalty if result.score.valid else None) == brute_force(problem), seed


@pytest.mark.parametrize(("name", "optimum"), list(csv.reader((REPORTS / "optimum.csv").read_text().splitlines()))[1:])
def test_each_reported_request_is_solved_to_its_optimum(name, optimum):
    result = solve(read_term(REPORTS / name).with_settings(tolerance=Decimal(0)), Options(iterations=3, threads=1))
    assert (result.score.valid, result.score.penalty) == (True, int(optimum))
