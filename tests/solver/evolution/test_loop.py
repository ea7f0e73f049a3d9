import threading
from collections import namedtuple
from random import Random

import pytest

from solver.deadline import Deadline
from solver.evolution.loop import evolve
from solver.evolution.parameters import Budget, Parameters

Member = namedtuple("Member", "cost valid", defaults=[True])


def run(breed, generations, *, wait_limit=None, lanes=1, seed=0, deadline=None):
    parameters = Parameters(population=3, mutation_rate=0.02, wait_limit=wait_limit, repair_tries=0, exploration=0.5)
    population, budget = [Member(100)] * 3, Budget(deadline or Deadline(), generations)
    return list(evolve(population, breed, parameters, budget, Random(seed), lanes)), population


def test_the_generation_limit_ends_a_run_that_still_improves():
    children, population = run(lambda parent, birth: Member(-birth.generation), 9, wait_limit=2)
    assert len(children) == 9
    assert Member(-8) in population


def test_the_wait_limit_counts_generations_since_the_last_replacement():
    children, _ = run(lambda parent, birth: Member(0 if birth.generation == 2 else 100), 99, wait_limit=4)
    assert len(children) == 3 + 4


def test_the_deadline_ends_a_run():
    deadline = Deadline()
    children, _ = run(lambda parent, birth: deadline.stop() or parent, 99, deadline=deadline)
    assert len(children) == 1


@pytest.mark.parametrize(("generation", "admitted"), [(4, True), (5, False)])
def test_the_second_phase_starts_at_its_share_of_the_run(generation, admitted):
    _, population = run(lambda parent, birth: Member(0 if birth.generation == generation else 100, False), 10)
    assert (Member(0, False) in population) == admitted


def test_children_are_bred_at_the_decayed_rate():
    children, _ = run(lambda parent, birth: Member(birth.mutation_rate), 4)
    assert [child.cost for child in children] == [0.02, 0.02, 0.01, 0.01]


def test_lanes_run_at_once_and_a_seed_fixes_their_children():
    together = threading.Barrier(3, timeout=30)

    def breed(parent, birth):
        together.wait()
        return Member(parent.cost + birth.rng.randint(-9, 5))

    assert run(breed, 20, lanes=3) == run(breed, 20, lanes=3) != run(breed, 20, lanes=3, seed=1)
