"""The compiled costs are held to a recount and to the plain scorer."""

import pytest

from solver import Keep, prepare, score
from solver.rules.kinds import KINDS
from solver.search.encoding.encoder import Encoding
from solver.search.kernels.layout import BEST, NOW
from solver.search.tuning import DEFAULT
from solver.search.walker import Walker
from solver.shape import ties_of
from solver.starts import count_changes
from solver.term import Term
from tests.solver.tiny_rules import ruled_term
from tests.solver.tiny_terms import tiny_term

# The kernels count these one for one. Of the others they need only know whether any is broken.
COUNTED_ALIKE = {"H1", "H2", "H3", "take_together", "no_room"}


@pytest.fixture(autouse=True, scope="module")
def compiled():
    prepare()


def assert_tally_is_right(problem, encoding, genes, tally, keep):
    faults, penalty, moved, twice, rehoused, *ties = tally.item()
    term = Term.of(problem)
    placements = encoding.placements(genes)
    schedule = {key: placements[klass.index] for key, klass in term.class_of.items()}
    scored, changes = score(problem, schedule), count_changes(term, problem.given, schedule, keep)
    assert (penalty, moved, twice, faults == 0) == (scored.penalty, len(changes.moved), changes.twice, scored.valid)
    if {violation.rule for violation in scored.hard_violations} <= COUNTED_ALIKE and not problem.rooms:
        assert faults == len(scored.hard_violations)
    if scored.valid:
        assert rehoused == len(changes.rehoused)
    if encoding.weighting.shaping and not scored.counts["missing"]:
        counted = 3 if scored.valid and not any(klass.team for klass in term.classes) else 1
        assert tuple(ties[:counted]) == ties_of(problem, problem.given, schedule, scored)[:counted]


def assert_costs_hold_through_an_anneal(problem, seed):
    keep = list(Keep)[seed % 4]
    encoding = Encoding(Term.of(problem), problem.given, keep, shaping=seed // 4 % 2 == 1)
    walker = Walker(encoding, encoding.start, seed, DEFAULT.loose)
    walk = walker.walk
    for moves, temperature in ((1, 1), (7, 1e6), (100, 1e6), (300, 30), (1000, 3), (1000, 0.1)):
        walk.temperatures[:] = temperature
        walker.anneal(moves, 0.0, 0.1)
        assert_tally_is_right(problem, encoding, walk.genes, walk.tallies[NOW], keep)
        assert_tally_is_right(problem, encoding, walk.best, walk.tallies[BEST], keep)
        if not problem.rooms:  # a recount would give a room to a class that has none
            assert Walker(encoding, walk.genes, 0).best_tally == walk.tallies[NOW].item()


@pytest.mark.parametrize("size", [4, 10, 30])
def test_incremental_costs_equal_the_plain_scorer_and_a_recount(size):
    for seed in range(80):
        assert_costs_hold_through_an_anneal(tiny_term(seed, size), seed)


@pytest.mark.parametrize("kind", KINDS)
def test_they_do_for_each_kind_of_rule(kind):
    for seed in range(16):
        assert_costs_hold_through_an_anneal(ruled_term(f"{kind}{seed}", 4 + 3 * (seed % 3), [kind], 3), seed)


@pytest.mark.parametrize("size", [4, 10, 30])
def test_they_do_for_many_kinds_at_once(size):
    for seed in range(40):
        assert_costs_hold_through_an_anneal(ruled_term(seed, size), seed)
