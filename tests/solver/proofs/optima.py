"""Tiny terms with their optima, worked out once for all the tests of proofs."""

from functools import cache

from tests.solver.tiny_terms import brute_force, tiny_term


@cache
def solved_terms(count=240):
    problems = [tiny_term(seed, 3 + seed % 4) for seed in range(count)]
    return [(problem, brute_force(problem)) for problem in problems]
