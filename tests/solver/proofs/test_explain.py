import re
from dataclasses import replace
from decimal import Decimal

import pytest

from solver import Meetings, Options, Status, score, solve
from solver.deadline import Deadline
from solver.mends import apply_edits
from solver.problem import Record
from solver.proofs.causes import cores
from solver.proofs.causes.parts import Parts, staffing
from solver.proofs.domains import Domains
from solver.proofs.explain import Explanation, explain
from solver.proofs.model.satisfying import satisfy
from solver.proofs.scope import all_needs
from solver.rules.catalog import Violation
from solver.term import Term
from tests.builders import course, problem, professor, section
from tests.solver.proofs.optima import department, solved_terms

TWO_TIMES = Meetings.parse("MWF 09:05-09:55"), Meetings.parse("MWF 10:10-11:00")


def department_with_a_ring():
    """Five courses in two slots, each incompatible with the next: no three exclude one another, so counting passes."""
    real = department(Decimal(1))
    ring = [
        course(f"X{n}", "Xan Xi Xu", time_slots=TWO_TIMES, incompatible=(f"X{(n + 1) % 5}", real.courses[n].name))
        for n in range(5)
    ]
    return replace(
        real,
        professors=(*real.professors, *(professor(name, 9, adjunct=True) for name in ("Xan", "Xi", "Xu"))),
        courses=(*real.courses, *ring),
        sections=(*real.sections, *(section(each.name) for each in ring)),
    )


def test_impossible_agrees_with_brute_force_and_mends_do_what_they_say():
    worked = 0
    for term, optimum in solved_terms():
        found = explain(Term.of(term), Deadline(60))
        assert found.impossible == bool(found.reasons) == (optimum is None)
        if not found.impossible:
            assert score(term, found.schedule).valid
        for mend in found.mends:
            worked += 1
            assert score(apply_edits(term, mend.edits), mend.schedule).valid
    assert worked > 40


def test_a_cause_fails_and_can_spare_nothing():
    for term, optimum in solved_terms()[:120]:
        if optimum is None:
            domains = Domains(Term.of(term))
            cause = set(cores.smallest(domains, frozenset(all_needs(domains)), Deadline(60)))
            assert satisfy(domains, cause, Deadline(60)).possible is False
            assert all(satisfy(domains, cause - {need}, Deadline(60)).possible for need in cause)


def test_the_real_department_needs_a_tolerance():
    [reason] = explain(Term.of(department(Decimal(0))), Deadline(60)).reasons
    assert reason.text == "Sections need 279.5 credits but targets total 273."
    assert "Raise everyone's tolerance to 1" in map(str, reason.mends)


@pytest.mark.parametrize("small_model", [0, 10**9])
def test_a_cause_hidden_in_a_real_term_is_named_alone(monkeypatch, small_model):
    monkeypatch.setattr(cores, "SMALL_MODEL", small_model)
    term = department_with_a_ring()
    [reason] = explain(Term.of(term), Deadline(60)).reasons
    assert {name for kind, name in reason.records if kind == "course"} == {f"X{n}" for n in range(5)}
    assert {kind for kind, _ in reason.records} == {"course", "section"}
    assert not re.search("MATH|CMPSC|Xan", reason.text)
    assert re.search(r"etting X\d (overlap X\d|also meet .*) would work", reason.mend)


def test_the_neighbourhood_of_one_violation_holds_the_whole_cause():
    domains = Domains(Term.of(department_with_a_ring()))
    nearest = next(Parts(domains).around([Violation("H1", (section("X0").key, section("X1").key))]))
    assert len(nearest) < len(all_needs(domains)) / 3
    assert satisfy(domains, nearest, Deadline(60)).possible is False


def test_two_causes_get_one_mend_for_both():
    courses = [course("A"), course("B", "Ada", 2)]
    slots = ["M 09:00-10:00", "T 09:00-10:00"]
    term = problem([professor("Ada", 9, adjunct=True)], courses, [section("A"), section("B")], slots)
    first, second = explain(Term.of(term), Deadline(60)).reasons
    assert (first.mend, second.records) == ("", (Record("course", "B"),))
    assert second.mend.startswith("Letting Ada teach A, and adding a 2-credit time slot")
    assert second.mend.endswith("would work: it gives a valid schedule.")


def test_too_few_slots_are_mended_with_a_later_one():
    sections = [section("A", label=label) for label in "123"]
    term = problem([professor("Ada", 9)], [course("A", "Ada", time_slots=TWO_TIMES)], sections, [])
    [reason] = explain(Term.of(term), Deadline(60)).reasons
    assert "Let A also meet MWF 11:10-12:00" in map(str, reason.mends)


def test_loads_that_whole_sections_cannot_share_out_are_proven_impossible_at_first_effort():
    real = department(Decimal(2))
    people = tuple(each for each in real.professors if each.name != "Dahl")
    courses = tuple(replace(each, professors=tuple(n for n in each.professors if n != "Dahl")) for each in real.courses)
    domains = Domains(Term.of(replace(real, professors=people, courses=courses)))
    assert satisfy(domains, staffing(all_needs(domains)), Deadline(60), cores.FIRST_EFFORT).possible is False


def test_no_time_is_no_proof():
    assert explain(Term.of(department_with_a_ring()), Deadline(0)) == Explanation()


def test_solve_reports_a_proof_and_does_not_wait_out_its_limit():
    result = solve(department_with_a_ring(), Options(time_limit=600))
    assert result.status == Status.INFEASIBLE
    assert "X0 must not overlap X1 or X4." in result.reasons[0].text
    assert result.score.hard_violations


def test_solve_closes_the_gap_that_the_relaxation_leaves():
    """Two incompatible courses share one good slot, which no quota of three or more notices."""
    courses = [course(name, "Ada Bo", likes="hl-", incompatible=("A",)) for name in "AB"]
    slots = ["M 09:00-10:00", "M 14:00-15:00"]
    term = problem([professor("Ada"), professor("Bo")], courses, [section("A"), section("B")], slots)
    result = solve(term, Options(time_limit=600))
    assert (result.status, result.lower_bound) == (Status.OPTIMAL, 10)
