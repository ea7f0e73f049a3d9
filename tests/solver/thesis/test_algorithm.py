from dataclasses import replace
from random import Random

import pytest

from solver import BadProblem, Evolution, Keep, Options, Placement, Status, score, solve
from solver.term import Term
from solver.thesis.chromosome import Chromosome
from solver.thesis.encoding import Encoding, Gene
from solver.thesis.fitness import Fitness
from solver.thesis.refusals import unmodelled
from tests.builders import course, problem, professor, section
from tests.solver.tiny_terms import brute_force, tiny_term

THESIS = Options(algorithm="thesis", iterations=150, evolution=Evolution(mutation_rate=0.4))


def modelled(term):
    """The term without what the thesis refuses."""
    sections = [
        replace(each, given=Placement((), each.given.meetings), shares=(), dates=None, cross_listed_with=(), pinned=())
        for each in term.sections
    ]
    return replace(
        term.with_settings(allow_staff=False, max_at_once=None),
        professors=tuple(replace(each, prefers=(), avoids=()) for each in term.professors),
        courses=tuple(replace(each, take_together=(), incompatible=known(term, each)) for each in term.courses),
        sections=tuple(sections),
        rooms=(),
        commitments=(),
    )


def known(term, course):
    return tuple(name for name in course.incompatible if name in term.course)


def test_the_incremental_penalty_equals_the_plain_scorer_after_every_change():
    rng, checked = Random(0), 0
    for seed in range(60):
        term = Term.of(modelled(tiny_term(seed, size=9)))
        encoding = Encoding(term)
        if not all(encoding.qualified) or not all(encoding.slots):
            continue
        genes = map(Gene, map(rng.choice, encoding.qualified), map(rng.choice, encoding.slots))
        child = Chromosome(encoding, Fitness(term, encoding), genes)
        for moved in rng.choices(encoding.sections, k=15):
            parent, child = child, child.copy()
            child.set_slot(moved, rng.choice(encoding.slots[moved]))
            child.set_professor(moved, rng.choice(encoding.qualified[moved]))
            for each in (parent, child):
                scored = score(term.problem, dict(zip(term.class_of, encoding.decode(each.genes), strict=True)))
                assert (each.cost, each.valid) == (scored.penalty, scored.valid)
            checked += 1
    assert checked > 500


def test_it_reaches_the_optimum_of_tiny_terms():
    terms = [modelled(tiny_term(seed, size=3)) for seed in range(25)]
    optima = [(term, best) for term in terms if (best := brute_force(term)) is not None]
    assert len(optima) >= 5
    for term, best in optima:
        result = solve(term, THESIS, start={})
        assert (result.score.valid, result.score.penalty) == (True, best)


def test_a_section_that_nobody_can_teach_gives_no_valid_schedule():
    result = solve(problem([professor("A")], [course("X")], [section("X")], ["M 09:00-10:00"]), THESIS)
    assert result.status in (Status.INFEASIBLE, Status.UNKNOWN)
    assert result.score.counts["missing"] == 1


def test_it_refuses_by_name_what_it_does_not_model():
    sections = [section("X", "A B", "M 09:00-10:00"), section("X", "A", "T 09:00-10:00", label="2", pinned="time")]
    term = problem([professor("A"), professor("B")], [course("X", "A")], sections)
    with pytest.raises(BadProblem) as refusal:
        solve(term, replace(THESIS, keep=Keep.MOST))
    for named in ("teams (X/1)", "pins (X/2)", "a charge for changes"):
        assert named in str(refusal.value)


def test_every_unmodelled_feature_has_its_refusal():
    texts = {fault.text.split(" (")[0] for seed in range(80) for fault in unmodelled(tiny_term(seed, 9), THESIS)}
    assert len(texts) == 11
    assert not any(unmodelled(modelled(tiny_term(seed, 9)), THESIS) for seed in range(10))
