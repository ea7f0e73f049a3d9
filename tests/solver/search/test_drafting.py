"""Drafts by themselves, with no anneal to mend them."""

from collections import Counter

import pytest

from benchmarks.generator import generate_term
from solver import Keep, prepare
from solver.deadline import Deadline
from solver.search.drafting.drafter import Drafter
from solver.search.encoding.encoder import Encoding
from solver.search.tuning import DEFAULT
from solver.term import Term
from tests.builders import course, problem, professor, section
from tests.solver.tiny_terms import tiny_term


@pytest.fixture(autouse=True, scope="module")
def compiled():
    prepare()


def drafted_loads(term):
    encoding = Encoding(Term.of(term), {}, Keep.FRESH)
    genes, loads = encoding.start.copy(), Counter()
    genes["choice"], genes["time"] = Drafter(encoding, DEFAULT).draft(200, 0, None, Deadline()), 0
    for klass, placed in zip(encoding.term.own_classes, encoding.placements(genes), strict=True):
        loads[placed.professors[0]] += klass.load
    return loads


def test_a_draft_meets_every_target_at_tolerance_0():
    term = generate_term(100, "balanced")
    assert drafted_loads(term) == {each.name: each.target for each in term.professors}


def test_a_draft_gives_nobody_more_evening_classes_than_fit_in_the_evenings():
    term = problem(
        [professor("Owl", 12, "nnh", adjunct=True), professor("Other", 12, "nnh", adjunct=True)],
        [course("A", "Owl Other", likes="llh")],
        [section("A", label=str(n)) for n in range(4)],
        ["MW 18:00-19:15", "TR 18:00-19:15", "MWF 09:00-09:50", "TR 09:00-10:15"],
    )
    assert drafted_loads(term) == {"Owl": 6, "Other": 6}


def test_a_draft_gives_each_class_one_of_its_own_choices_whatever_the_term():
    for seed in range(60):
        term = tiny_term(seed, 12)
        encoding = Encoding(Term.of(term), term.given, list(Keep)[seed % 4])
        choices = Drafter(encoding, DEFAULT).draft(50, seed, None, Deadline())
        assert encoding.ranking.owner[choices].tolist() == list(range(len(choices)))
