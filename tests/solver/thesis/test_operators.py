from collections import defaultdict
from dataclasses import replace
from random import Random

import pytest

from solver.deadline import Deadline
from solver.starts import usable_start
from solver.term import Term
from solver.thesis.algorithm import DEFAULTS
from solver.thesis.chromosome import Chromosome
from solver.thesis.credit_repair import repair_credits
from solver.thesis.encoding import UNDECIDED, Encoding, Gene
from solver.thesis.fitness import Fitness
from solver.thesis.mutation import mutate
from solver.thesis.optimisation import optimise
from solver.thesis.population import populate
from solver.thesis.repair import repair, repair_slots
from tests.builders import at, course, problem, professor, section

NINE, HALF_PAST, ELEVEN, TWO, SIX = "M 09:00-10:00", "M 09:30-10:30", "M 11:00-12:00", "M 14:00-15:00", "M 18:00-19:00"
SLOTS = [NINE, HALF_PAST, ELEVEN, TWO, SIX]
SEEDS = pytest.mark.parametrize("seed", range(5))


def parts(term):
    term = Term.of(term)
    encoding = Encoding(term)
    return encoding, Fitness(term, encoding), encoding.encode(usable_start(term, term.problem.given)[0])


def chromosome(*records, **settings):
    return Chromosome(*parts(problem(*records, **settings)))


def teachers(child):
    return "".join(each.professors[0] for each in child.encoding.decode(child.genes))


def times(child):
    return [str(each.meetings) for each in child.encoding.decode(child.genes)]


def two_sections(*sections):
    return problem([professor("A"), professor("B")], [course("X", "A B"), course("Y", "A B")], sections, SLOTS)


def population(term, **parameters):
    return list(populate(*parts(term), replace(DEFAULTS, population=30, **parameters), Random(0), Deadline()))


def test_a_schedule_is_an_array_of_professor_and_slot_numbers():
    encoding, _, genes = parts(two_sections(section("X", "B", ELEVEN), section("Y", "A")))
    assert genes == [Gene(1, 2), Gene(0, UNDECIDED)]
    assert encoding.decode(genes[:1]) == [at("B", ELEVEN)]


def test_a_complete_start_comes_first_as_it_is_and_the_rest_are_repaired_mutants():
    first, *rest = population(two_sections(section("X", "A", NINE), section("Y", "A", NINE)), mutation_rate=0.5)
    assert (teachers(first), times(first), first.valid) == ("AA", [NINE, NINE], False)
    assert all(member.valid for member in rest)
    assert len({tuple(member.genes) for member in rest}) > 3


def test_a_partial_start_is_filled_once_and_then_copied():
    members = population(two_sections(section("X", "B", TWO), section("Y")), mutation_rate=0, repair_tries=0)
    assert members[0].genes[0] == Gene(1, 3)
    assert UNDECIDED not in members[0].genes[1]
    assert all(member.genes == members[0].genes for member in members)


def test_an_empty_start_gives_random_members_that_are_not_repaired():
    members = population(two_sections(section("X"), section("Y")), mutation_rate=0)
    assert len(members) == 30
    assert {teachers(member) for member in members[1:]} == {"AA", "AB", "BA", "BB"}


@SEEDS
def test_mutation_gives_another_slot_and_another_professor(seed):
    child = Chromosome(*parts(two_sections(section("X", "A", NINE))))
    mutate(child, 0, Random(seed))
    assert (teachers(child), times(child)) == ("A", [NINE])
    mutate(child, 1, Random(seed))
    assert teachers(child) == "B"
    assert times(child) != [NINE]


def test_a_mutation_that_conflicts_takes_the_first_free_slot():
    class FirstChoice(Random):
        def choice(self, options):
            return options[0]

    courses = [course("X", "A"), course("Y", "A")]
    child = chromosome([professor("A", 6)], courses, [section("X", "A", SIX), section("Y", "A", HALF_PAST)], SLOTS)
    mutate(child, 1, FirstChoice(0))
    assert times(child)[0] == ELEVEN


@SEEDS
@pytest.mark.parametrize(("second", "incompatible"), [("A", ()), ("B", ("Y",))])
def test_repair_parts_sections_that_overlap_in_different_slots(seed, second, incompatible):
    child = chromosome(
        [professor("A"), professor("B")],
        [course("X", "A", incompatible=incompatible), course("Y", second)],
        [section("X", "A", NINE), section("Y", second, HALF_PAST)],
        [NINE, HALF_PAST, TWO],
        tolerance=3,
    )
    repair(child, 1, Random(seed), Deadline())
    assert (times(child), child.valid) == ([TWO, HALF_PAST], True)


def test_repair_never_returns_to_a_tabu_slot_and_gives_up():
    courses = [course("X", "A"), course("Y", "A")]
    child = chromosome([professor("A", 6)], courses, [section(name, "A", NINE) for name in "XY"], [NINE, HALF_PAST])
    tabu = defaultdict(set)
    for _ in range(2):
        repair_slots(child, tabu, Random(0))
        assert times(child) == [HALF_PAST, HALF_PAST]
    assert tabu == {0: {0, 1}, 1: {0, 1}}
    repair(child, 5, Random(0), Deadline())
    assert not child.valid


def loaded(targets, qualified, given, **settings):
    professors = [professor(name, target) for name, target in targets.items()]
    courses = [course(f"X{n}", " ".join(names)) for n, names in enumerate(qualified.split())]
    child = chromosome(professors, courses, [section(f"X{n}", name, NINE) for n, name in enumerate(given)], **settings)
    repair_credits(child, Random(0), Deadline())
    return teachers(child)


def test_credit_repair_passes_a_section_straight_to_an_underloaded_professor():
    assert loaded({"A": 3, "B": 3, "C": 3}, "A ABC BC", "AAB") == "ACB"


@pytest.mark.parametrize("order", ["ABCD", "DCBA"], ids=["from the overloaded", "from the underloaded"])
def test_credit_repair_follows_a_chain(order):
    assert loaded(dict.fromkeys(order, 3), "A AB BC CD", "AABC") == "ABCD"


def test_credit_repair_leaves_a_cycle_that_reaches_nobody():
    assert loaded({"A": 3, "B": 3, "C": 3}, "AB AB AB", "AAB") == "AAB"


def test_credit_repair_leaves_loads_within_the_tolerance():
    assert loaded({"A": 3, "B": 3}, "AB AB", "AA", tolerance=3) == "AA"


@pytest.mark.parametrize(
    ("given", "second_course", "expected"),
    [("BA", "A B", "AB"), ("AB", "A B", "AB"), ("BA", "A", "BA")],
    ids=["better", "worse", "not qualified"],
)
def test_optimisation_keeps_a_swap_of_professors_only_if_it_pays(given, second_course, expected):
    child = chromosome(
        [professor("A", likes="hnl"), professor("B", likes="lnh")],
        [course("X", "A B"), course("Y", second_course)],
        [section("X", given[0], NINE), section("Y", given[1], SIX)],
    )
    optimise(child, Deadline())
    assert (teachers(child), times(child)) == (expected, [NINE, SIX])


def test_optimisation_buys_no_saving_with_a_clash():
    child = chromosome(
        [professor("A", 6, likes="hnl"), professor("B", likes="lnh")],
        [course("X", "A B"), course("Y", "A B"), course("Z", "A")],
        [section("X", "B", NINE), section("Y", "A", SIX), section("Z", "A", NINE)],
    )
    optimise(child, Deadline())
    assert teachers(child) == "BAA"
