from collections import Counter, namedtuple
from dataclasses import replace
from random import Random

import pytest

from solver import Evolution
from solver.deadline import Deadline
from solver.evolution.parameters import Budget, Parameters
from solver.evolution.replacement import while_exploiting, while_exploring
from solver.evolution.selection import scaled_fitness, select

Member = namedtuple("Member", "cost valid", defaults=[True])
PARAMETERS = Parameters(population=3, mutation_rate=0.04, wait_limit=None, repair_tries=1, exploration=0.5)
VALID = [Member(10), Member(40), Member(20)]


def test_fitness_is_scaled_from_the_weakest_plus_a_third_of_the_range():
    assert scaled_fitness(VALID) == [40, 10, 30]


def test_parents_are_drawn_in_proportion_to_scaled_fitness():
    rng = Random(0)
    drawn = Counter(select(VALID, rng) for _ in range(8000))
    assert [drawn[position] for position in range(3)] == pytest.approx([4000, 1000, 3000], rel=0.1)


def test_equals_are_all_drawn():
    rng = Random(0)
    assert {select([Member(5)] * 3, rng) for _ in range(50)} == {0, 1, 2}


@pytest.mark.parametrize("phase", [while_exploring, while_exploiting])
@pytest.mark.parametrize(("cost", "replaced"), [(5, 2), (20, 1), (39, 1), (40, None)])
def test_a_child_replaces_its_parent_or_else_the_weakest(phase, cost, replaced):
    assert phase(VALID, 2, Member(cost)) == replaced


def test_an_invalid_child_gets_in_only_while_exploring():
    assert while_exploring(VALID, 2, Member(0, valid=False)) == 2
    assert while_exploiting(VALID, 2, Member(0, valid=False)) is None


def test_while_exploiting_any_valid_child_ousts_the_first_invalid_member():
    population = [Member(50), Member(1, valid=False), Member(60, valid=False)]
    assert while_exploiting(population, 0, Member(99)) == 1


def test_the_mutation_rate_falls_by_one_point_at_even_intervals():
    rates = [PARAMETERS.mutation_rate_at(progress) for progress in (0, 0.24, 0.25, 0.5, 0.99, 1)]
    assert rates == pytest.approx([0.04, 0.04, 0.03, 0.02, 0.01, 0])


def test_only_chosen_parameters_are_overridden():
    chosen = Evolution(mutation_rate=0, wait_limit=7)
    assert PARAMETERS.overridden_by(chosen) == replace(PARAMETERS, mutation_rate=0, wait_limit=7)


def test_progress_is_by_generations_if_they_are_given_and_otherwise_by_the_clock():
    deadline = Deadline(1000)
    began = Budget(deadline).began - 3000
    assert Budget(deadline, 10, began).progress(2) == 0.2
    assert Budget(deadline, None, began).progress(2) == pytest.approx(0.75, abs=0.01)
