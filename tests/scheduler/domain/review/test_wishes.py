from dataclasses import replace

import pytest

from scheduler.domain.review.wishes import judge_wishes
from solver import Meetings, Rule, score
from tests.builders import course, problem, professor, section
from tests.schedules import EVENING, MORNING, NOON, small_problem

MONDAY = Meetings.parse("M 00:00-24:00")


def told(term, name):
    return [(each.sentence, each.met) for each in judge_wishes(term, term.given, score(term, term.given))[name]]


def test_a_professors_own_rules_come_first_and_heaviest_first():
    rules = (
        Rule("max_days", ("Ann", "Bob"), number=2, weight=3),
        Rule("avoid_times", ("Ann",), when=MONDAY, weight=8),
        Rule("max_days", ("Ann",), number=4),
        Rule("max_days", ("*",), number=1, weight=9),
    )
    term = replace(small_problem(), rules=rules)
    assert told(term, "Ann") == [
        ("Ann's classes stay clear of Monday", False),
        ("Ann teaches on at most 2 days", True),
        ("Ann teaches only in the morning", False),
        ("Ann does not teach in the evening", False),
    ]
    assert told(term, "Bob") == [("Bob teaches on at most 2 days", True)]


@pytest.mark.parametrize(
    ("likes", "meets", "wishes"),
    [
        ("hnl", NOON, [("teaches only in the morning", False), ("does not teach in the evening", True)]),
        ("h-l", NOON, [("teaches only in the morning or afternoon", True)]),
        ("nlu", MORNING, [("teaches only in the morning", True)]),
        ("hhu", MORNING, []),
        ("nnn", EVENING, []),
        ("hhl", "none", [("teaches only in the morning or afternoon", None)]),
    ],
)
def test_levels_are_wishes_only_where_they_tell_times_apart(likes, meets, wishes):
    term = problem([professor("Ann", 3, likes)], [course("X", "Ann")], [section("X", "Ann", meets)])
    assert told(term, "Ann") == [(f"Ann {words}", met) for words, met in wishes]


def test_teaching_nothing_meets_no_wish_and_misses_only_a_wanted_course():
    idle = professor("Cy", 0, "hhl", prefers=("X",), avoids=("Y",))
    term = problem([professor("Ann"), idle], [course("X", "Ann"), course("Y", "Ann")], [section("X", "Ann", NOON)])
    term = replace(term, rules=(Rule("max_days", ("Cy",), number=2, weight=8),))
    assert [met for _, met in told(term, "Cy")] == [None, None, False, None]


def test_a_teams_class_goes_against_the_wish_of_each_member():
    term = problem([professor("Ann"), professor("Bob")], [course("X")], [section("X", "Ann Bob", NOON)])
    term = replace(term, rules=(Rule("avoid_times", ("Ann", "Bob"), when=MONDAY, weight=8),))
    assert [told(term, name)[0][1] for name in ("Ann", "Bob")] == [False, False]
