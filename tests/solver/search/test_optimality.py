"""On terms small enough to list every schedule, the search finds the best."""

import pytest

from solver import Keep, Options, solve
from solver.starts import count_changes, rank
from solver.term import Term
from tests.solver.tiny_terms import tiny_term, valid_schedules


@pytest.mark.parametrize("keep", Keep)
def test_the_search_finds_what_brute_force_finds(keep):
    for seed in range(25):
        problem = tiny_term(f"{keep}{seed}", 4 + seed % 3)
        ranks = [
            rank(penalty, count_changes(Term.of(problem), problem.given, schedule, keep), keep)
            for penalty, schedule in valid_schedules(problem)
        ]
        result = solve(problem, Options(iterations=4, threads=1, seed=seed, keep=keep))
        found = rank(result.score.penalty, result.changes, keep) if result.score.valid else None
        assert found == min(ranks, default=None), seed
