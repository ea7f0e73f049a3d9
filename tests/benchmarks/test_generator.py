from collections import Counter
from statistics import mean

import pytest

from benchmarks.additions import with_rooms, with_rules
from benchmarks.cases import Case
from benchmarks.generator import generate_term
from solver import score
from solver.faults import find_faults


@pytest.mark.parametrize(("balance", "surplus"), [("balanced", 0), ("overload", 6), ("underload", -50)])
def test_a_term_has_the_statistics_of_appendix_a_and_a_valid_start(balance, surplus):
    term = generate_term(100, balance)
    sections, start = len(term.sections), score(term, term.given)
    teachable = Counter(name for course in term.courses for name in course.professors).values()
    assert find_faults(term) == []
    assert Counter(each.credit_target for each in term.professors) == {3: 2, 6: 8, 9: 75, 12: 15}
    assert sum(each.credits for each in term.courses) - sum(each.target for each in term.professors) == surplus
    assert 270 <= sections <= 310
    assert 0.09 <= min(teachable) / sections < max(teachable) / sections <= 0.20
    assert {len(each.incompatible) for each in term.courses} == set(range(11))
    assert len(term.slots) == 34
    assert start.valid
    assert 9.5 < start.penalty / sections < 12


def test_the_number_of_qualified_professors_can_be_chosen():
    term = generate_term(150, qualified=8)
    assert mean(len(each.professors) for each in term.courses) == pytest.approx(8, abs=0.4)


def test_a_seed_fixes_a_term():
    assert generate_term(7, seed=1) == generate_term(7, seed=1) != generate_term(7, seed=2)


def test_a_partial_start_has_three_quarters_of_the_complete_one():
    term = generate_term(40)
    complete, partial, empty = (Case("t", term, start).start_schedule() for start in ("complete", "partial", "empty"))
    assert (complete, empty) == (term.given, {})
    assert partial.items() < complete.items()
    assert len(partial) == round(0.75 * len(complete))


def test_the_start_keeps_the_rooms_and_rules_that_are_added():
    problem = with_rules(with_rooms(generate_term(30)), 400)
    found = score(problem, problem.given)
    assert (find_faults(problem), found.valid, found.rule_counts) == ([], True, (0,) * 400)
    assert {rule.must for rule in problem.rules} == {True, False}
    assert len({rule.kind for rule in problem.rules}) > 25
