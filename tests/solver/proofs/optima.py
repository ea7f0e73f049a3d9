"""Terms whose optima are known, for all the tests of proofs."""

from functools import cache
from pathlib import Path

import coursewright
import termfiles
from tests.solver.tiny_terms import brute_force, tiny_term


def department(tolerance):
    folder = Path(coursewright.__file__).parent / "demo" / "math-cs-department"
    return termfiles.read_term(folder).with_settings(tolerance=tolerance)


@cache
def solved_terms(count=240):
    problems = [tiny_term(seed, 3 + seed % 4) for seed in range(count)]
    return [(problem, brute_force(problem)) for problem in problems]
