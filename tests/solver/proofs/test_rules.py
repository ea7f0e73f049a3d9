"""The model, the bounds and the causes against the plain count and brute force, for every kind of rule."""

import random
from dataclasses import replace

import pytest

from solver import Pin, score
from solver.deadline import Deadline
from solver.mends import apply_edits
from solver.proofs.bounds import lower_bounds
from solver.proofs.causes.cores import smallest
from solver.proofs.counting import counting_reasons
from solver.proofs.domains import Domains
from solver.proofs.explain import explain
from solver.proofs.model import rooms
from solver.proofs.model.satisfying import satisfy
from solver.proofs.model.solving import optimise, prove
from solver.proofs.model.weeks import tallies
from solver.proofs.needs import rows_of
from solver.proofs.scope import all_needs
from solver.rules.kinds import KINDS, Topic
from solver.rules.primitives import Measure
from solver.rules.primitives.weeks import Form
from solver.term import Term
from tests.solver.proofs.optima import SEEDS, assert_judged_alike, ruled_terms
from tests.solver.tiny_rules import ruled_term
from tests.solver.tiny_terms import brute_force

EVERY_KIND = pytest.mark.parametrize("kind", [*KINDS, None])
WEEK_KINDS = [key for key, kind in KINDS.items() if kind.topic == Topic.WEEK]


def assert_solved(problem, optimum):
    answer = optimise(Term(problem), Deadline(60), workers=1)
    assert answer.possible == (optimum is not None)
    if answer.possible:
        assert score(problem, answer.schedule).penalty == answer.lower_bound == optimum


@EVERY_KIND
def test_the_model_finds_what_brute_force_finds(kind):
    for problem, optimum in ruled_terms(kind):
        assert_solved(problem, optimum)


@EVERY_KIND
def test_the_model_judges_a_larger_schedule_as_the_plain_scorer_does(kind):
    """The schedules are valid without the rules, and break many of them."""
    exactly = 0
    for seed in range(SEEDS):
        problem = ruled_term(seed, 7, *([(kind,), 4] if kind else [tuple(KINDS), 20]))
        if schedule := satisfy(Domains(Term(replace(problem, rules=()))), None, Deadline(60)).schedule:
            wishes = tuple(replace(rule, weight=rule.weight or 3) for rule in problem.rules)
            for rules in (wishes, *((replace(rule, weight=None),) for rule in problem.rules[:2])):
                exactly += assert_judged_alike(replace(problem, rules=rules), schedule)
    assert exactly


@EVERY_KIND
def test_neither_a_bound_nor_a_part_nor_counting_asks_too_much_of_a_possible_term(kind):
    rng = random.Random(0)
    for problem, optimum in ruled_terms(kind):
        if optimum is not None:
            domains = Domains(term := Term.of(problem))
            assert max(bound.value for bound in lower_bounds(term, Deadline())) <= optimum
            assert not counting_reasons(term)
            for _ in range(2):
                needs = {need for need in sorted(all_needs(domains)) if rng.random() < 0.7 or need.row >= 0}
                assert satisfy(domains, needs, Deadline(60)).possible


@EVERY_KIND
def test_the_musts_that_are_named_are_enough_to_fail_and_the_mends_work(kind):
    for problem, optimum in ruled_terms(kind):
        if optimum is None and satisfy(Domains(Term(replace(problem, rules=()))), None, Deadline(60)).possible:
            found = explain(Term.of(problem), Deadline(60))
            assert found.impossible and found.mends
            for reason in found.reasons:
                rows = [int(name) for what, name in reason.records if what == "rule"]
                assert rows and all(f"Rule {row} is a must: “" in reason.text for row in rows)
                assert brute_force(replace(problem, rules=tuple(problem.rules[row - 1] for row in rows))) is None
            assert all(score(apply_edits(problem, mend.edits), mend.schedule).valid for mend in found.mends)


def test_a_cause_among_musts_can_spare_nothing():
    named = 0
    for problem, optimum in ruled_terms():
        if optimum is None:
            domains = Domains(Term.of(problem))
            cause = set(smallest(domains, frozenset(all_needs(domains)), Deadline(60)))
            assert satisfy(domains, cause, Deadline(60)).possible is False
            assert all(satisfy(domains, cause - {need}, Deadline(60)).possible for need in cause)
            named += bool(rows_of(cause))
    assert named


@pytest.mark.parametrize("kind", [key for key in WEEK_KINDS if KINDS[key].measure.form != Form.ANY])
def test_a_measure_is_modelled_as_well_without_its_form(monkeypatch, kind):
    solved = ruled_terms(kind)
    monkeypatch.setitem(KINDS, kind, replace(KINDS[kind], measure=KINDS[kind].measure._replace(form=Form.ANY)))
    for problem, optimum in solved:
        assert_solved(problem, optimum)


@pytest.mark.parametrize("parts", [{Pin.TIME}, {Pin.TIME, Pin.ROOM}, {Pin.ROOM}, set()])
@pytest.mark.parametrize("daily", [False, True])
def test_a_new_measure_needs_no_change_to_the_model(monkeypatch, parts, daily):
    def odd(week, limit):
        places = {(each.room, each.course) for each in week}
        return (sum(each.end // 7 + (each.gap > 60) + each.repeat for each in week) + len(places) + limit) % 3

    key = "max_rooms" if Pin.ROOM in parts else "max_days"
    monkeypatch.setitem(KINDS, key, replace(KINDS[key], measure=Measure(odd, frozenset(parts), daily, grows=False)))
    for seed in range(SEEDS):
        problem = ruled_term(seed, 4, (key,), 2)
        assert_solved(problem, brute_force(problem))


@pytest.mark.parametrize("kind", [key for key in WEEK_KINDS if KINDS[key].measure.form == Form.ANY])
def test_a_week_with_too_many_patterns_gives_no_false_proof(monkeypatch, kind):
    monkeypatch.setattr(tallies, "MOST_PATTERNS", 5)
    for problem, optimum in ruled_terms(kind):
        answer = optimise(Term(problem), Deadline(60), workers=1, at_least=optimum or 0)
        assert answer.schedule is None or score(problem, answer.schedule).valid
        assert optimum is None or (answer.possible and answer.lower_bound <= optimum)


@pytest.mark.parametrize("kind", [key for key, kind in KINDS.items() if kind.is_about_rooms])
def test_groups_of_alike_rooms_do_as_well_as_single_rooms_whether_counted_or_numbered(monkeypatch, kind):
    monkeypatch.setattr(rooms, "MOST_ROOM_LITERALS", 0)
    for problem, optimum in ruled_terms(kind):
        assert_solved(problem, optimum)
        bounds = []
        *_, last = prove(Domains(Term.of(problem)), Deadline(60), None, 0, bounds.append)
        assert last.possible == (optimum is not None)
        if last.possible:
            assert score(problem, last.schedule).penalty == max(bounds) == optimum
