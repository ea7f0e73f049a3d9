"""What a search keeps of its start."""

from dataclasses import replace
from decimal import Decimal

import pytest

from benchmarks.generator import generate_term
from solver import Keep, Options, Room, SectionKey, score, solve
from tests.builders import at, course, problem, professor, section

NINE, TEN, EVENING = "MWF 09:00-09:50", "MWF 10:00-10:50", "MW 18:00-19:15"


def run(term, start=None, iterations=3, **options):
    return solve(term, Options(iterations=iterations, threads=2, **options), start=start)


@pytest.mark.parametrize(("keep", "moves"), [(Keep.FRESH, 2), (Keep.SOME, 2), (Keep.MOST, 0), (Keep.NEEDED, 0)])
def test_a_class_moves_only_when_that_saves_more_than_the_change_costs(keep, moves):
    term = problem(
        [professor("Ann"), professor("Bo")],
        [course("A", "Ann", likes="h-l"), course("B", "Bo", likes="h-l")],
        [section("A", "Ann", EVENING), section("B", "Bo", EVENING)],
        [NINE, EVENING],
    )
    assert len(run(term, keep=keep).changes.moved) == moves


def test_when_a_professor_leaves_the_shortest_chain_moves_though_a_longer_one_costs_less():
    people = [professor("Ann"), professor("Bo"), professor("Cy"), professor("Di", avoids=("A",))]
    term = problem(
        people,
        [course("Left", "Ann Bo"), course("A", "Ann Di"), course("B", "Bo Cy"), course("C", "Cy Di", likes="--h")],
        [
            section("Left", "Gone", NINE),
            section("A", "Ann", NINE),
            section("B", "Bo", NINE),
            section("C", "Cy", EVENING),
        ],
    )
    result = run(term, keep=Keep.NEEDED)
    assert result.score.valid
    assert [key.course for key in result.changes.moved] == ["Left", "A"]
    assert run(term).score.penalty < result.score.penalty


def test_in_a_whole_department_only_the_leavers_sections_move_when_others_can_take_them():
    term = generate_term(40, qualified=15).with_settings(tolerance=Decimal(4))
    gone = term.professors[0].name
    courses = [replace(each, professors=tuple(sorted({*each.professors} - {gone}))) for each in term.courses]
    result = run(replace(term, professors=term.professors[1:], courses=tuple(courses)), keep=Keep.NEEDED)
    assert result.score.valid
    assert set(result.changes.moved) == {key for key, placed in term.given.items() if gone in placed.professors}


@pytest.mark.parametrize("keep", Keep)
def test_a_valid_start_never_comes_back_worse(keep):
    term = generate_term(30, "overload")
    good = run(term).schedule
    result = run(term, good, iterations=1, keep=keep, seed=5)
    assert result.score.valid
    assert result.score.penalty + result.changes.cost <= score(term, good).penalty


def test_a_fresh_start_leaves_in_place_what_gains_nothing_by_moving():
    times = [f"MWF {hour}:00-{hour}:30" for hour in range(8, 12)]
    people = [professor(f"P{n}") for n in range(8)]
    everyone = " ".join(each.name for each in people)
    term = problem(
        people,
        [course("A", everyone, likes="h-l")],
        [section("A", f"P{n}", times[n % 4] if n else EVENING, label=str(n)) for n in range(8)],
    )
    assert run(term).changes.moved == (SectionKey("A", "0"),)


def test_a_fresh_start_leaves_dissertations_with_their_advisers():
    people = [professor(f"P{n}", 3 * (n == 0)) for n in range(40)]
    theses = [section("Thesis", f"P{n % 40}", "none", label=str(n)) for n in range(600)]
    term = problem(
        people,
        [course("A", "P0", likes="h-l"), course("Thesis", " ".join(each.name for each in people), credits=0)],
        [section("A", "P0", EVENING), *theses],
        [NINE, EVENING],
    )
    assert run(term, iterations=1).changes.moved == (SectionKey("A", "1"),)


def test_a_class_keeps_its_room_at_a_better_time_though_a_smaller_room_fits():
    term = problem(
        [professor("Ann"), professor("Bo")],
        [course("A", "Ann", likes="h-l"), course("B", "Bo", likes="h-l")],
        [section("A", "Ann", EVENING, room="Hall"), section("B", "Bo", NINE, room="Hall")],
        [NINE, TEN, EVENING],
        rooms=[Room("Den", 10), Room("Hall", 200)],
    )
    result = run(term)
    assert result.score.penalty == 0
    assert [placed.room for placed in result.schedule.values()] == ["Hall", "Hall"]


def test_a_class_gives_up_its_room_but_not_its_time_to_one_that_fits_nowhere_else():
    term = problem(
        [professor("Ann"), professor("Bo")],
        [course("Small", "Ann"), course("Large", "Bo")],
        [section("Small", "Ann", NINE, room="Hall"), section("Large", "Bo", NINE, enrollment=150)],
        [NINE, TEN],
        rooms=[Room("Den", 10), Room("Hall", 200)],
    )
    result = run(term, keep=Keep.NEEDED)
    assert result.schedule[SectionKey("Small", "1")] == at("Ann", NINE, "Den")
    assert result.schedule[SectionKey("Large", "1")] == at("Bo", NINE, "Hall")
