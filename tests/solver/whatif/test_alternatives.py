import random
from collections import Counter
from dataclasses import replace

import pytest

from solver import Meetings, Pin, Placement, Room, score
from solver.faults import find_faults
from solver.rules.timetable import rows_of
from solver.term import Term
from solver.whatif import Board, find_alternatives
from solver.whatif.pins import changed_parts, pin_problem, pinnable_parts
from tests.builders import at, course, problem, professor, section
from tests.solver.tiny_terms import TIMES, tiny_term

NINE, TEN, NOON = "MWF 09:00-09:50", "MWF 10:00-10:50", "MWF 12:00-12:50"


def any_placement(rng, term):
    """Often outside the candidates, and sometimes undecided."""
    professors = rng.choice([(), ("Staff",), *[(name,) for name in term.problem.professor] * 3])
    return Placement(professors, rng.choice([None, *TIMES]), rng.choice([None, *term.problem.room]))


def some_schedule(rng, term):
    def choose(klass):
        if rng.random() < 0.15:
            return any_placement(rng, term)
        room = rng.choice(term.room_choices(klass) or [None])
        return Placement(rng.choice(term.professor_choices(klass)), rng.choice(term.time_choices(klass)), room)

    return rows_of({klass: choose(klass) for klass in term.own_classes})


def counts(violations):
    return Counter((each.rule, each.row) for each in violations for _ in range(each.count))


def assert_equals_recount(term, schedule, before, rows, effect):
    after = score(term.problem, {**schedule, **rows})
    assert effect.cost == after.penalty - before.penalty
    assert effect.hard == counts(after.hard_violations).total() - counts(before.hard_violations).total()
    assert counts([*before.violations, *effect.added]) == counts([*after.violations, *effect.removed])
    for told, now, then in ((effect.added, after, before), (effect.removed, before, after)):
        changed = Counter(now.violations) - Counter(then.violations)
        assert {replace(each, count=1) for each in told} <= {replace(each, count=1) for each in changed}


def alternatives(term, schedule=None, pins=None):
    board = Board(term, term.given if schedule is None else schedule, pins)
    return find_alternatives(board, board.term.own_classes[0])


def test_each_predicted_cost_equals_the_recount():
    kinds, rules = set(), set()
    for seed in range(150):
        rng, term = random.Random(seed), Term.of(tiny_term(seed, size=4 + seed % 12))
        schedule = some_schedule(rng, term)
        board, before = Board(term.problem, schedule), score(term.problem, schedule)
        for klass in rng.sample(term.own_classes, min(3, len(term.own_classes))):
            found = find_alternatives(board, klass)
            assert [each.effect.rank for each in found] == sorted(each.effect.rank for each in found)
            for each in found:
                assert_equals_recount(term, schedule, before, each.rows, each.effect)
                kinds.add((each.part, bool(each.partner)))
                rules.update(violation.rule for violation in each.effect.added)
    assert len(kinds) == 6
    assert rules >= {"H1", "H2", "H3", "S6", "S7", "room_clash", "take_together", "too_many_at_once", "staff"}


@pytest.mark.parametrize("size", [5, 14])
def test_any_move_at_all_equals_the_recount(size):
    for seed in range(80):
        rng, term = random.Random(seed), Term.of(tiny_term(seed, size))
        schedule = some_schedule(rng, term)
        board, before = Board(term.problem, schedule), score(term.problem, schedule)
        for _ in range(10):
            move = {klass: any_placement(rng, term) for klass in rng.choices(term.own_classes, k=3)}
            assert_equals_recount(term, schedule, before, rows_of(move), board.try_move(move))


def test_pinned_parts_never_move_and_make_a_sound_problem():
    for seed in range(60):
        rng, term = random.Random(seed), Term.of(tiny_term(seed, 10))
        schedule = some_schedule(rng, term)
        pins = {
            key: parts
            for klass in term.own_classes
            if (parts := pinnable_parts(term, klass, schedule[klass.keys[0]]) & {rng.choice(list(Pin))})
            for key in klass.keys
        }
        assert find_faults(pin_problem(term.problem, schedule, pins)) == []
        for each in alternatives(term.problem, schedule, pins):
            assert not any(changed_parts(schedule[key], row) & pins.get(key, set()) for key, row in each.rows.items())


def test_a_swap_beats_the_move_that_would_clash():
    term = problem(
        [professor("Ann", 6)],
        [course("A", "Ann", likes="hl-"), course("B", "Ann")],
        [section("A", "Ann", NOON), section("B", "Ann", NINE)],
    )
    swap, move = alternatives(term)
    assert (swap.partner.name, swap.effect.cost, swap.effect.broken) == ("B/1", -10, [])
    assert [each.rule for each in move.effect.broken] == ["H2"]


def two_in_rooms(*rooms):
    return problem(
        [professor("Ann"), professor("Bo")],
        [course("A", "Ann"), course("B", "Bo")],
        [section("A", "Ann", NINE, room="R1", enrollment=20), section("B", "Bo", TEN, room="R1")],
        [NINE, TEN, NOON],
        rooms=rooms,
    )


def test_a_new_time_keeps_its_room_or_brings_the_smallest_free_one_that_fits():
    found = alternatives(two_in_rooms(Room("R1", 90), Room("Hall", 80), Room("Nook", 10), Room("R2", 30)))
    rooms = {
        str(each.placement.meetings): each.placement.room
        for each in found
        if each.part == Pin.TIME and not each.partner
    }
    assert rooms == {TEN: "R2", NOON: "R1"}


def test_a_class_with_nothing_decided_is_placed_in_one_move():
    term = two_in_rooms(Room("R1", 30))
    best = alternatives(term, {**term.given, term.sections[0].key: Placement()})[0]
    assert best.placement == at("Ann", NINE, "R1")
    assert score(term, {**term.given, **best.rows}).valid


def test_a_slot_at_the_cap_offers_a_swap():
    term = two_in_rooms().with_settings(max_at_once=1)
    found = [each for each in alternatives(term) if each.placement.meetings == Meetings.parse(TEN)]
    assert [(bool(each.partner), each.effect.hard) for each in found] == [(True, 0), (False, 1)]
