from dataclasses import replace
from decimal import Decimal

import pytest

from solver import Meetings, Options, Room, Rule, Status, solve
from solver.deadline import Deadline
from solver.proofs import bounds, weeks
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
    """There is none where a class has no choice left, and only the first where a professor has no week."""
    sections = [section("A", label=label) for label in "12"]
    closed = problem([professor("Ada", 6, likes="u--")], [course("A", "Ada")], sections, MORNINGS)
    overfull = problem([professor("Ada", 6, likes="l--")], [course("A", "Ada")], sections, MORNINGS[:1])
    assert values(closed) == []
    assert values(overfull) == [20]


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


def test_bounds_round_up_by_every_rule_and_by_the_shares_of_courses_taken_together():
    sections = [section("A", label="1"), section("A", label="2"), section("B")]
    plain = problem([professor("Ada", 9)], [course("A", "Ada"), course("B", "Ada")], sections, MORNINGS)
    assert round_up(Term.of(replace(plain, rules=(Rule("max_days", number=1, weight=7),))), 10.2) == 11
    tens = plain.with_settings(weights=dict.fromkeys(("S1", "S4", "S5", "S6", "S7"), 10))
    assert round_up(Term.of(tens), 10.2) == 20
    assert round_up(Term.of(replace(tens, rules=(Rule("taken_together", weight=10),))), 10.2) == 15


def test_what_a_class_must_pay_for_its_time_and_its_room_is_in_the_first_bound():
    rooms = [Room("Near", 30), Room("Far", 30)]
    plain = problem([professor("Ada")], [course("A", "Ada")], [section("A")], MORNINGS[:2], rooms=rooms)
    early, late = map(Meetings.parse, MORNINGS[:2])
    rules = (
        Rule("avoid_times", when=early, weight=7),
        Rule("avoid_rooms", when=late, rooms=("Near",)),
        Rule("avoid_rooms", rooms=("Far",), weight=3),
    )
    assert values(replace(plain, rules=rules))[0] == 3


def test_a_bound_above_the_penalty_is_logged_and_proves_nothing(monkeypatch, caplog):
    monkeypatch.setattr(bounds, "lower_bounds", lambda term, deadline: [bounds.Bound(1000)])
    result = solve(department(Decimal(1)), Options(time_limit=600), start={})
    assert (result.status, result.lower_bound) == (Status.VALID, 0)
    assert "below its bound of 1000" in caplog.text


def test_nothing_is_worked_out_after_the_deadline():
    assert list(lower_bounds(Term.of(possible_terms()[0][0]), Deadline(0))) == []
