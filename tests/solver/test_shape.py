"""Shape is counted as on paper, and breaks ties without outweighing anything else."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

from solver import Commitment, Dates, Keep, Options, Rule, SectionKey, Shape, Status, shape_of, solve
from solver.running.run import Run
from solver.term import Term
from tests.builders import at, course, problem, professor, section

MWF, MWF_LATER, TR, TR_LATER = "MWF 09:00-09:50", "MWF 10:00-10:50", "TR 09:00-10:15", "TR 10:30-11:45"
EARLY, LATE = Dates(date(2027, 1, 11), date(2027, 3, 5)), Dates(date(2027, 3, 15), date(2027, 5, 7))
X, Y = SectionKey("X", "1"), SectionKey("Y", "1")
QUICK = Options(iterations=3, threads=1)


def two_courses(*sections, slots=(MWF, MWF_LATER, TR, TR_LATER), people=(), **settings):
    people = people or [professor("A", 6)]
    names = " ".join(each.name for each in people)
    return problem(people, [course("X", names), course("Y", names)], sections, slots, **settings)


def test_the_four_figures():
    term = two_courses(
        *(section("X", name, MWF, label=name) for name in "ABC"),
        section("X", "C", "M 09:50-10:40", label="touches"),
        section("Y", "A", TR),
        section("Y", "B", "none", label="online"),
        people=[professor(name) for name in "ABCD"],
    )
    assert shape_of(term, term.given) == Shape(stacked_pairs=3, peak=3, five_day_professors=1, teaching_days=11)


def test_a_class_that_nobody_teaches_yet_still_takes_its_place():
    term = two_courses(section("X", "", MWF), section("X", "Staff", MWF, label="2"), section("Y", "Gone", TR))
    assert shape_of(term, term.given) == Shape(1, 2, 0, 2)


def test_dates_part_classes_but_not_a_professors_days():
    sections = [section("X", "A", MWF, dates=EARLY), section("X", "A", MWF, label="2", dates=LATE)]
    term = two_courses(*sections, section("Y", "A", TR, dates=LATE))
    assert shape_of(term, term.given) == Shape(0, 1, 1, 5)


def test_a_cross_listed_class_counts_once_and_another_departments_only_in_days():
    theirs = Commitment((SectionKey("Z", "1"),), at("A", "TR 09:00-09:50"), Decimal(3))
    term = two_courses(section("X", "A", MWF), section("Y", "A", MWF, cross_listed_with=(X,)), commitments=[theirs])
    assert shape_of(term, term.given) == Shape(0, 1, 1, 5)
    assert shape_of(term, {}) == Shape(0, 0, 0, 2)


FIVE_DAYS = two_courses(section("X", "A", MWF), section("Y", "A", TR))


def test_a_proven_start_is_still_given_a_better_shape():
    result = solve(FIVE_DAYS, Options(time_limit=600))
    assert (result.status, shape_of(FIVE_DAYS, result.schedule)) == (Status.OPTIMAL, Shape(0, 1, 0, 2))


@pytest.mark.parametrize("choice", [{"shape": False}, *({"keep": keep} for keep in Keep if keep != Keep.FRESH)])
def test_nothing_moves_for_shape_unless_it_may(choice):
    assert solve(FIVE_DAYS, replace(QUICK, **choice)).schedule == FIVE_DAYS.given


@pytest.mark.parametrize(("setup", "left"), [(1, 900), (100, 750), (200, 1000)])
def test_time_is_left_for_shape_once_a_schedule_is_valid_and_only_if_it_is_of_use(setup, left):
    run = Run(Term.of(FIVE_DAYS), Options(time_limit=1000), {})
    run.setup_seconds = setup
    run.offer(run.recount({}))
    assert run.deadline.seconds_left() > 950
    for _ in range(2):
        run.offer(run.recount(FIVE_DAYS.given))
    assert run.deadline.seconds_left() == pytest.approx(left, abs=40)


def test_shape_gives_way_to_the_least_of_a_departments_rules():
    term = replace(FIVE_DAYS, rules=(Rule("different_days", weight=1),))
    result = solve(term, QUICK, start={})
    assert (result.score.penalty, shape_of(term, result.schedule).five_day_professors) == (0, 1)


@pytest.mark.parametrize(("start", "days"), [({}, 2), ({X: at("A", "W 13:00-15:50")}, 1)])
def test_no_day_is_saved_by_making_a_class_one_long_block(start, days):
    term = two_courses(section("X"), slots=[TR, "W 13:00-15:50"], people=[professor("A")])
    assert shape_of(term, solve(term, QUICK, start=start).schedule).teaching_days == days


def test_what_must_be_lost_is_shared_between_professors():
    """Only two of the four classes fit in the morning, and the start gives both to A."""
    times = [f"M {hour}:00-{hour}:50" for hour in (10, 11, 13, 15)]
    sections = [
        section(name, who, time, pinned="professor") for name, who, time in zip("WXYZ", "AABB", times, strict=True)
    ]
    term = problem(
        [professor(name, 6, "hnl") for name in "AB"], [course(name) for name in "WXYZ"], sections, max_at_once=1
    )
    lost = solve(term, QUICK).score.violations
    assert sorted((each.professor, each.points) for each in lost) == [("A", 5), ("B", 5)]


@pytest.mark.parametrize("seed", range(3))
def test_only_what_is_needed_keeps_the_time_of_a_class_whose_professor_has_left(seed):
    term = two_courses(section("X"), slots=[MWF, TR, "TR 14:00-15:15"], people=[professor("A", 3, "lhn")])
    result = solve(term, replace(QUICK, keep=Keep.NEEDED, seed=seed), start={X: at("Gone", MWF)})
    assert result.schedule == {X: at("A", MWF)}
