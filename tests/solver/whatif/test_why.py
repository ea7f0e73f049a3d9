import random

from solver import BlockedTime, Meetings, Pin, SectionKey, score
from solver.term import Term
from solver.whatif import Board, ask_why, find_alternatives
from solver.whatif.preferences import PREFERENCE_RULES
from tests.builders import course, problem, professor, section
from tests.solver.tiny_terms import tiny_term
from tests.solver.whatif.test_alternatives import NINE, NOON, TEN, counts, some_schedule

SIX = "MW 18:00-19:15"


def why(term, pins=None):
    board = Board(term, term.given, pins)
    klass = board.term.own_classes[0]
    return [text for answer in ask_why(board, klass, find_alternatives(board, klass)) for text in answer.sentences]


def alone(slots, likes="hlu", their_likes="---", at=NOON, pinned="", **more):
    people = [professor("Ann", likes=their_likes)]
    return problem(people, [course("A", "Ann", likes=likes)], [section("A", "Ann", at, pinned=pinned)], slots, **more)


def test_every_slot_clashes():
    term = problem(
        [professor("Ann"), professor("Bo")],
        [course("A", "Ann", likes="hlu", incompatible=("CMPSC 462",)), course("CMPSC 462", "Bo")],
        [section("A", "Ann", NOON), section("CMPSC 462", "Bo", "M 09:00-11:00", pinned="time")],
        [NINE, TEN, NOON],
    )
    assert why(term) == ["Every morning slot clashes with CMPSC 462."]


def test_the_course_and_its_professor_disagree():
    term = alone([NINE, SIX], likes="luh", their_likes="hul", at=NINE)
    assert why(term) == ["The course prefers evenings and its only professor mornings."]


def test_pins_of_either_kind():
    assert why(alone([NINE, NOON], pinned="time")) == ["Its time is pinned."]
    assert why(alone([NINE, NOON]), {SectionKey("A", "1"): frozenset([Pin.TIME])}) == ["Its time is pinned."]


def test_no_slot_in_that_part_of_the_day():
    assert why(alone([NOON, (SIX, 4)], likes="ulh")) == ["No 3-credit slot is in the evening."]


def test_a_blocked_time():
    term = alone([NINE, NOON], blocked_times=[BlockedTime("Chapel", Meetings.parse("W 09:00-10:00"))])
    assert why(term) == ["The only morning slot falls in Chapel."]


def test_nothing_in_the_way():
    assert why(alone([NINE, NOON])) == [f"Nothing stands in the way: moving it to {NINE} saves 10 points."]


def test_a_preference_without_weight():
    assert why(alone([NINE, NOON], weights={"S2": 0})) == ["This preference has a weight of 0, so runs pay it no heed."]


def test_an_avoided_course():
    people = [professor("Ann", avoids=("A",)), professor("Bo", 0)]
    only, both = (problem(people, [course("A", able)], [section("A", "Ann", NINE)]) for able in ("Ann", "Ann Bo"))
    assert why(only) == ["Nobody else is listed as able to teach it."]
    assert why(both) == ["The only other professor who can teach it would put a load beyond the tolerance."]


def test_every_miss_is_answered_and_every_remedy_works():
    remedies = 0
    for seed in range(150):
        term = Term.of(tiny_term(seed, 8))
        schedule = some_schedule(random.Random(seed), term)
        board, before = Board(term.problem, schedule), score(term.problem, schedule)
        for klass in term.own_classes:
            answers = ask_why(board, klass, find_alternatives(board, klass))
            misses = {v for v in before.violations if v.rule in PREFERENCE_RULES and klass.keys[0] in v.sections}
            assert {v for each in answers if each.sentences for v in each.missed} == misses
            for answer in (each for each in answers if each.remedy):
                after, remedies = score(term.problem, {**schedule, **answer.remedy.rows}), remedies + 1
                assert after.penalty < before.penalty
                assert answer.missed[0] not in after.violations
                assert counts(after.hard_violations) <= counts(before.hard_violations)
    assert remedies > 50
