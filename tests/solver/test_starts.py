import pytest

from solver import Keep, Room, SectionKey
from solver.result import Status, verdict
from solver.starts import Changes, count_changes, rank, usable_start
from solver.term import Term
from tests.builders import at, course, problem, professor, section

NINE, TEN, RETIRED = "M 09:00-10:00", "M 10:00-11:00", "F 07:00-08:00"
X, X2 = SectionKey("X", "1"), SectionKey("X", "2")


def term(*sections):
    rooms = [Room("R", 30), Room("S", 30), Room("Closet", 1)]
    sections = sections or [section("X", enrollment=9)]
    return Term.of(problem(map(professor, "ABC"), [course("X", "A B")], sections, [NINE, TEN], rooms=rooms))


@pytest.mark.parametrize(
    ("given", "kept", "named"),
    [
        (at("Gone", NINE, "R"), at("", NINE, "R"), "Gone"),
        (at("C", NINE, "R"), at("", NINE, "R"), "not listed as able"),
        (at("Staff", NINE, "R"), at("", NINE, "R"), "Staff"),
        (at("A B", NINE, "R"), at("", NINE, "R"), "team"),
        (at("A", RETIRED, "R"), at("A", None, "R"), RETIRED),
        (at("A", "none", "R"), at("A", None, "R"), "none"),
        (at("A", NINE, "Attic"), at("A", NINE), "Attic"),
        (at("A", NINE, "Closet"), at("A", NINE), "Closet"),
    ],
)
def test_only_the_unusable_part_of_a_start_is_dropped_with_a_warning(given, kept, named):
    placements, (warning,) = usable_start(term(), {X: given})
    assert placements == [kept]
    assert "X/1" in warning
    assert named in warning


def test_an_unknown_section_is_dropped_with_a_warning():
    placements, (warning,) = usable_start(term(), {X2: at("A", NINE)})
    assert placements == [at()]
    assert "X/2" in warning


@pytest.mark.parametrize("start", [{}, {X: at("A", NINE), X2: at("B", TEN)}], ids=["empty", "contrary"])
def test_teams_untimed_sections_and_pins_come_from_the_term(start):
    fixed = term(section("X", "A C", "none"), section("X", "C", RETIRED, label="2", pinned="professor time"))
    assert usable_start(fixed, start) == ([at("A C", "none"), at("C", RETIRED)], [])


@pytest.mark.parametrize(
    ("before", "changes"),
    [
        (at("A", NINE, "R"), Changes()),
        (at(), Changes()),
        (at("A"), Changes()),
        (at("B", TEN, "R"), Changes((X,), (), 5)),
        (at("Gone", NINE, "R"), Changes((X,), (), 5)),
        (at("A", NINE, "S"), Changes((), (X,), 0)),
    ],
)
def test_a_class_has_changed_if_it_differs_from_what_the_start_decided(before, changes):
    assert count_changes(term(), {X: before}, {X: at("A", NINE, "R")}, Keep.SOME) == changes


def test_a_cross_listed_class_moves_once():
    listed = term(section("X"), section("X", label="2", cross_listed_with=(X,)))
    start, schedule = (dict.fromkeys((X, X2), at("A", time)) for time in (NINE, TEN))
    assert count_changes(listed, start, schedule, Keep.MOST) == Changes((X,), (), 20)


@pytest.mark.parametrize(("keep", "least"), [(Keep.FRESH, 1), (Keep.SOME, 6), (Keep.MOST, 21), (Keep.NEEDED, None)])
def test_a_move_must_save_more_than_it_costs(keep, least):
    stay, move = rank(99, Changes(), keep), Changes(moved=(X,))
    assert next((saving for saving in range(100) if rank(99 - saving, move, keep) < stay), None) == least


def test_rooms_only_break_ties():
    rehoused = Changes(rehoused=(X,))
    assert rank(4, rehoused, Keep.MOST) < rank(5, Changes(), Keep.MOST) < rank(5, rehoused, Keep.MOST)


def test_a_penalty_at_its_bound_with_changes_unproven_is_not_called_0_points_from_the_best():
    assert verdict(Status.VALID, 205, 205).startswith("the lowest penalty possible, though")
