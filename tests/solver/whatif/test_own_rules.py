"""The editor under a department's own rules."""

import random
from dataclasses import replace

import pytest

from solver import NO_ROOM, Meetings, Pin, Room, Rule, score
from solver.rules.kinds import KINDS
from solver.rules.timetable import rows_of
from solver.term import Term
from solver.whatif import Board, ask_why, find_alternatives
from tests.builders import course, problem, professor, section
from tests.solver.tiny_rules import ruled_term
from tests.solver.whatif.test_alternatives import (
    NINE,
    NOON,
    TEN,
    alternatives,
    any_placement,
    assert_equals_recount,
    counts,
    some_schedule,
)
from tests.solver.whatif.test_why import why

TUESDAY = "TR 09:00-10:15"
ROOM_KINDS = [key for key, kind in KINDS.items() if kind.is_about_rooms]


def boards(kinds, seeds, rules=4):
    for seed in range(seeds):
        rng, term = random.Random(seed), Term.of(ruled_term(seed, 7 + seed % 4, kinds, rules))
        schedule = some_schedule(rng, term)
        yield rng, Board(term.problem, schedule), score(term.problem, schedule)


@pytest.mark.parametrize("kind", KINDS)
def test_every_effect_equals_the_recount(kind):
    changed = 0
    for seed, (rng, board, before) in enumerate(boards([kind], 200)):
        term = board.term
        moves = [{k: any_placement(rng, term) for k in rng.choices(term.own_classes, k=3)} for _ in range(4)]
        tried = [(rows_of(move), board.try_move(move)) for move in moves]
        tried += [(each.rows, each.effect) for each in find_alternatives(board, rng.choice(term.own_classes))]
        for rows, effect in tried:
            assert_equals_recount(term, board.schedule, before, rows, effect)
        changed += any(each.rule == kind for _, effect in tried for each in (*effect.added, *effect.removed))
        if seed >= 6 and changed >= 4:
            break
    assert changed >= 4


def test_a_new_time_brings_the_cheapest_free_room():
    compared = 0
    for rng, board, _ in boards(ROOM_KINDS, 40, rules=8):
        klass = rng.choice(board.term.own_classes)
        for each in find_alternatives(board, klass):
            if each.part != Pin.TIME or each.moves_others or not board.term.needs_room(klass):
                continue
            for room in board.term.room_choices(klass):
                there = {**board.schedule, **rows_of({klass: replace(each.placement, room=room)})}
                found = score(board.term.problem, there)
                clashes = (v for v in (*found.violations, *found.exceptions) if v.rule == "room_clash")
                if not any(klass.keys[0] in v.sections for v in clashes):
                    effect, compared = board.try_move({klass: there[klass.keys[0]]}), compared + 1
                    assert (each.effect.hard, each.effect.cost) <= (effect.hard, effect.cost)
    assert compared > 200


def test_every_unkept_wish_is_answered_and_every_remedy_works():
    remedies = 0
    for rng, board, before in boards(list(KINDS), 50, rules=12):
        for klass in rng.sample(board.term.own_classes, 2):
            answers = [a for a in ask_why(board, klass, find_alternatives(board, klass)) if a.missed[0].stated]
            unkept = {v for v in before.violations if v.stated and v.points and klass.keys[0] in v.sections}
            assert {v for each in answers if each.sentences for v in each.missed} == unkept
            for answer in (each for each in answers if each.remedy):
                after, remedies = score(board.term.problem, {**board.schedule, **answer.remedy.rows}), remedies + 1
                was, now = ([v.points for v in s.violations if v.row == answer.missed[0].row] for s in (before, after))
                assert (after.penalty < before.penalty, sum(now) < sum(was)) == (True, True)
                assert counts(after.hard_violations) <= counts(before.hard_violations)
    assert remedies > 15


def pair(*rules, a=NINE, b=TEN, who="Bo", rooms=(), slots=(NINE, TEN, NOON), **fields):
    """Ann teaches A, and ``who`` teaches B."""
    people = [professor("Ann"), professor("Bo")] if who == "Bo" else [professor("Ann", 6)]
    first, second = [room.name for room in rooms[:2]] or (None, None)
    sections = [section("A", "Ann", a, **{"room": first} | fields), section("B", who, b, room=second)]
    return replace(problem(people, [course("A", "Ann"), course("B", who)], sections, slots, rooms=rooms), rules=rules)


def to(term, time):
    return [each for each in alternatives(term) if each.placement.meetings == Meetings.parse(time)]


def test_a_week_that_stays_broken_is_neither_added_nor_removed():
    term = pair(
        Rule("max_days", ("Ann",), number=2), b=TUESDAY, who="Ann", slots=(NINE, NOON, TUESDAY, "MW 16:00-17:15")
    )
    (same,), (fewer,) = to(term, NOON), to(term, "MW 16:00-17:15")
    assert (same.effect.added, same.effect.removed) == ((), ())
    assert (fewer.effect.added, [each.count for each in fewer.effect.removed], fewer.effect.hard) == ((), [1], -1)
    assert fewer.effect.eased == fewer.effect.removed


def test_classes_held_at_one_time_move_together_into_rooms_of_their_own():
    term = pair(Rule("same_time", classes=("A", "B")), b=NINE, rooms=(Room("R1", 30), Room("R2", 30)))
    together, alone = to(term, NOON)
    assert ([each.name for each in together.companions], together.effect.hard, alone.effect.hard) == (["B/1"], 0, 1)
    assert sorted(each.room for each in together.rows.values()) == ["R1", "R2"]


@pytest.mark.parametrize(
    "rule", [Rule("in_order", classes=("B", "A")), Rule("no_overlap"), Rule("max_at_once", number=1)], ids=str
)
def test_a_rule_makes_a_partner_for_a_swap(rule):
    assert not any(each.partner for each in to(pair(), TEN))
    best = to(pair(rule), TEN)[0]
    assert (best.partner.name, best.effect.broken) == ("B/1", [])


def test_a_class_that_needs_no_room_is_offered_none():
    found = alternatives(pair(rooms=(Room("R1", 30), Room("R2", 30)), room=NO_ROOM))
    assert {(each.part, each.placement.room) for each in found} == {(Pin.TIME, NO_ROOM)}


def test_why_names_the_must_or_the_wish_in_the_way():
    wish = Rule("avoid_slots", classes=("A",), slots=(Meetings.parse(NINE),), weight=3)
    early = Rule("only_times", ("Ann",), when=Meetings.parse("MWF 08:00-10:00"), note="school run")
    named = "“Ann's classes meet only during Monday, Wednesday and Friday 08:00–10:00” (school run)"
    assert why(pair(wish)) == [f"Nothing stands in the way: moving it to {TEN} saves 3 points."]
    assert why(pair(wish, early)) == [f"Every slot that would help would break {named}."]
    assert why(pair(wish, replace(early, weight=8))) == [
        f"At best, moving it to {TEN} would cost 5 points more: it would go against {named}."
    ]
    assert why(pair(wish, pinned="time")) == ["Its time is pinned."]
