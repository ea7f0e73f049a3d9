"""Whole runs of the default search: repeating them, stopping them, and terms at the edges."""

from dataclasses import replace
from decimal import Decimal

import pytest

from benchmarks.generator import generate_term
from solver import Options, Room, Rule, SectionKey, score, solve
from solver.rules.catalog import RULES
from tests.builders import course, problem, professor, section

NINE, TEN = "MWF 09:00-09:50", "MWF 10:00-10:50"
BRIEFLY = Options(iterations=3, threads=2)


@pytest.mark.parametrize("threads", [1, 3])
def test_seed_iterations_and_threads_fix_the_schedule(threads):
    term = generate_term(60, "overload")
    first, again, other = (
        solve(replace(term), Options(iterations=2, threads=threads, seed=seed), start={}).schedule for seed in (1, 1, 2)
    )
    assert first == again != other


def test_a_stopped_run_ends_with_the_best_that_it_reported():
    term = generate_term(100, "overload", qualified=8).with_settings(max_at_once=22)  # keeps the bound out of reach
    seen = []
    result = solve(
        term,
        Options(time_limit=600),
        start={},
        progress=lambda now: seen.append(now) if now.valid else None,
        should_stop=lambda: bool(seen),
    )
    assert result.stopped
    assert result.score.valid
    assert result.score.penalty <= seen[0].penalty == score(term, seen[0].best()).penalty


def test_loads_come_out_exactly_from_nothing_at_tolerance_0():
    assert solve(generate_term(100, "balanced"), BRIEFLY, start={}).score.valid


@pytest.mark.parametrize("weight", [0, 1, 10**9, 10**30])
@pytest.mark.parametrize("hard", [True, False])
def test_hard_rules_stay_hard_whatever_the_weights(weight, hard):
    weights = {key: weight for key, rule in RULES.items() if rule.adjustable and rule.hard == hard}
    assert solve(
        generate_term(20, "overload", qualified=6).with_settings(weights=weights), BRIEFLY, start={}
    ).score.valid


def test_one_huge_weight_leaves_the_small_ones_their_say():
    term = problem(
        [professor("Ann", likes="l-h")],
        [course("A", "Ann", likes="hnl")],
        [section("A")],
        [NINE, "MWF 13:00-13:50", "MW 18:00-19:15"],
        weights={"S3": 10**30},
    )
    assert solve(term, BRIEFLY).score.penalty == 5


def test_loads_that_no_float_tells_apart_are_compared_exactly():
    loads = [Decimal("1.0000000000000001"), Decimal("1")]
    term = problem(
        [professor("Ann", loads[1]), professor("Bo", loads[0])],
        [course("A", "Ann Bo")],
        [section("A", label=str(n), load=load) for n, load in enumerate(loads)],
        [NINE],
        tolerance=0,
    )
    assert [placed.professors for placed in solve(term, BRIEFLY).schedule.values()] == [("Bo",), ("Ann",)]


@pytest.mark.parametrize(
    ("odd", "rule"),
    [
        (course("Odd"), "missing"),
        (course("Odd", "Bo", credits=7), "missing"),
        (course("Odd", "Bo", likes="uuu"), "unavailable"),
        (course("Odd", "Cy"), "unavailable"),
        (course("Odd", "Bo", room_features=("kiln",)), "no_room"),
    ],
)
def test_a_class_with_no_candidate_is_the_only_fault_of_the_best_attempt(odd, rule):
    term = problem(
        [professor("Ann", 6), professor("Bo", 7, adjunct=True), professor("Cy", likes="uuu", adjunct=True)],
        [course("A", "Ann"), odd],
        [section("A"), section("A", label="2"), section("Odd")],
        [NINE, TEN],
        rooms=[Room("Den", 10), Room("Hall", 200)],
    )
    broken = solve(term, BRIEFLY).score.hard_violations
    assert [(each.rule, each.sections) for each in broken] == [(rule, (SectionKey("Odd", "1"),))]


def test_an_impossible_term_gets_the_fewest_clashes():
    term = problem(
        [professor("Ann", 15)], [course("A", "Ann")], [section("A", label=str(n)) for n in range(5)], [NINE, TEN]
    )
    assert [each.rule for each in solve(term, BRIEFLY).score.hard_violations] == ["H2"] * 4


def test_a_must_on_a_large_cohort_is_reached_from_a_start_that_breaks_it_many_times_over():
    slots = ["M 09:00-10:00", "T 09:00-10:00", "W 09:00-10:00"]
    people = [professor(f"P{n}") for n in range(90)]
    courses = [course(f"C{n}", f"P{n}") for n in range(90)]
    term = problem(people, courses, [section(f"C{n}", f"P{n}", slots[n % 3]) for n in range(90)], slots)
    assert solve(replace(term, rules=(Rule("max_days", number=2),)), Options(iterations=2, threads=1)).score.valid
