import random
from decimal import Decimal

from solver import score
from solver.deadline import Deadline
from solver.proofs.domains import Domains
from solver.proofs.model.answers import Answer
from solver.proofs.model.satisfying import find_core, satisfy
from solver.proofs.model.solving import optimise
from solver.proofs.scope import all_needs, with_restrictions
from solver.term import Term
from tests.builders import course, problem, professor, section
from tests.solver.proofs.optima import assert_judged_alike, solved_terms
from tests.solver.tiny_terms import all_schedules, tiny_term


def test_the_model_finds_what_brute_force_finds():
    for term, optimum in solved_terms():
        answer = optimise(Term.of(term), Deadline(30), workers=1)
        assert answer.possible == (optimum is not None)
        if answer.possible:
            assert score(term, answer.schedule).penalty == answer.lower_bound == optimum


def test_the_model_judges_any_schedule_as_the_plain_scorer_does():
    for term, _ in solved_terms():
        schedules = list(all_schedules(term))
        for schedule in random.Random(0).sample(schedules, min(len(schedules), 2)):
            assert assert_judged_alike(term, schedule)


def test_medium_terms_score_as_the_model_says():
    solved = 0
    for seed in range(20):
        term = tiny_term(seed, 10)
        answer = optimise(Term.of(term), Deadline(60), workers=1)
        if answer.possible:
            solved += 1
            assert score(term, answer.schedule).penalty == answer.lower_bound
    assert solved > 5


def test_all_the_needs_are_the_whole_problem_and_a_core_is_enough_to_fail():
    for term, optimum in solved_terms():
        domains = Domains(Term.of(term))
        answer = find_core(domains, all_needs(domains), Deadline(30))
        assert answer.possible == (optimum is not None)
        if optimum is None:
            assert satisfy(domains, with_restrictions(domains, set(answer.core)), Deadline(30)).possible is False


def test_any_part_of_a_possible_term_is_possible():
    rng = random.Random(0)
    for term, optimum in solved_terms():
        if optimum is not None:
            domains = Domains(Term.of(term))
            needs = {need for need in sorted(all_needs(domains)) if rng.random() < 0.7}
            assert satisfy(domains, needs, Deadline(30)).possible


def test_each_improvement_is_reported_and_a_partial_start_is_taken():
    term = next(term for term, optimum in solved_terms() if optimum)
    seen = []
    answer = optimise(Term.of(term), Deadline(30), start=term.given, on_improvement=seen.append)
    assert seen[-1] == answer.schedule


def test_a_passed_deadline_proves_nothing():
    assert optimise(Term.of(tiny_term(0)), Deadline(0)) == Answer()


def test_loads_too_fine_for_the_model_never_give_a_false_schedule():
    load = Decimal("3.0000000000000000000000001")
    term = problem(
        [professor("Ada")], [course("A", "Ada")], [section("A", "", "M 09:00-10:00", load=load)], tolerance=0
    )
    assert satisfy(Domains(Term.of(term)), None, Deadline(30)).schedule is None
