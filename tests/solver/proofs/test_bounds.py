from decimal import Decimal

import pytest

from solver.deadline import Deadline
from solver.proofs import weeks
from solver.proofs.bounds import lower_bounds, round_up
from solver.proofs.relaxation import layout
from solver.term import Term
from tests.builders import course, problem, professor, section
from tests.solver.proofs.optima import department, solved_terms

MORNINGS = ["MWF 08:00-08:50", "MWF 09:05-09:55", "MWF 10:10-11:00"]


def values(term):
    return [bound.value for bound in lower_bounds(Term.of(term), Deadline())]


def possible_terms():
    return [(term, optimum) for term, optimum in solved_terms() if optimum is not None]


def test_bounds_rise_never_pass_the_optimum_and_mostly_meet_it():
    met = 0
    for term, optimum in possible_terms():
        found = values(term)
        assert found == sorted(found)
        assert found[-1] <= optimum
        met += found[-1] == optimum
    assert met > 0.85 * len(possible_terms())


@pytest.mark.parametrize(
    ("module", "limit", "value"),
    [(layout, "MOST_CLASSES", 0), (layout, "MOST_ARCS", 1), (layout, "MOST_WORK", 0), (weeks, "MOST_STEPS", 2)],
)
def test_bounds_stay_sound_where_detail_is_dropped(monkeypatch, module, limit, value):
    monkeypatch.setattr(module, limit, value)
    for term, optimum in possible_terms():
        assert values(term)[-1] <= optimum


def test_bounds_end_on_impossible_terms():
    for term, optimum in solved_terms():
        if optimum is None:
            assert all(value >= 0 for value in values(term))


@pytest.mark.parametrize(("tolerance", "optimum"), [(1, 200), (2, 195)])
def test_the_real_department_is_bounded_at_its_optimum(tolerance, optimum):
    term = department(Decimal(tolerance))
    assert values(term)[-1] == optimum


def test_a_week_that_must_run_back_to_back_is_priced():
    sections = [section("A", label=label) for label in "123"]
    assert values(problem([professor("Ada", 9)], [course("A", "Ada")], sections, MORNINGS))[-1] == 5


def test_a_pinned_week_is_priced_even_when_it_is_too_full_to_list(monkeypatch):
    monkeypatch.setattr(layout, "MOST_CLASSES", 0)
    labs = [section("X", "A", time, label=time, pinned="professor time") for time in MORNINGS]
    assert values(problem([professor("A", 9)], [course("X", "A")], labs))[-1] == 5


def test_incompatible_courses_that_outnumber_the_good_slots_are_priced():
    people = [professor(name) for name in "PQRS"]
    courses = [course("A", "P Q R S", likes="hl-", incompatible=("A",))]
    term = problem(people, courses, [section("A", label=label) for label in "1234"], [*MORNINGS, "MWF 14:00-14:50"])
    assert values(term)[-1] == 10


def test_the_hint_names_the_cheapest_professor_and_part_of_the_day():
    people = [professor("Ada", likes="lhl", adjunct=True), professor("Bo", likes="lll", adjunct=True)]
    term = problem(people, [course("A", "Bo Ada")], [section("A")], ["M 09:00-10:00", "M 14:00-15:00"])
    [shares] = list(lower_bounds(Term.of(term), Deadline()))[-1].hint.shares
    assert max(shares, key=shares.get) == ("Ada", 1)


def test_bounds_round_up_by_the_weights_in_use():
    parts = [professor("Ada")], [course("A", "Ada")], [section("A")], MORNINGS
    assert round_up(Term.of(problem(*parts, weights={"staff": 7, "H1": 3})), 10.2) == 15
    assert round_up(Term.of(problem(*parts, weights={"staff": 7}, allow_staff=True)), 10.2) == 11


def test_nothing_is_worked_out_after_the_deadline():
    assert list(lower_bounds(Term.of(possible_terms()[0][0]), Deadline(0))) == []
