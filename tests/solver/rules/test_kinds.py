"""Each kind of rule on a week small enough to check on paper, and what pins excuse."""

from dataclasses import replace
from decimal import Decimal

import pytest

from solver import NO_ROOM, Commitment, Meetings, Room, Rule, SectionKey
from solver.rules.kinds import KINDS
from solver.rules.sentences import sentence
from tests.builders import at, course, problem, professor, section
from tests.solver.rules.checks import FIRST_HALF, SECOND_HALF, broken, excused, one_week, scored

hours = Meetings.parse
ROOMS = [Room("Small", 20), Room("Hall", 100, ("stage",))]
# A: Monday 9:00-9:50, 10:00-10:50 and 18:00-20:00, and Tuesday 8:00-9:15. B: Monday and Wednesday 9:30-10:45.
TERM = problem(
    [professor("A", 12), professor("B", 6)],
    [course("X", "A B"), course("Y", "A B"), course("Z", "A B")],
    [
        section("X", "A", "M 09:00-09:50", room="Small", enrollment=15),
        section("X", "B", "MW 09:30-10:45", label="2", room="Hall", enrollment=30),
        section("Y", "A", "M 10:00-10:50", room=NO_ROOM),
        section("Y", "A", "M 18:00-20:00", label="2", room="Hall"),
        section("Z", "A", "T 08:00-09:15", room="Small"),
        section("Z", "B", "none", label="2"),
    ],
    rooms=ROOMS,
    weights={"S7": 0},
)
A, EVERY = {"professors": ("A",)}, {"professors": ("*",)}
COUNTS = [
    ("avoid_times", {"when": hours("M 09:45-10:00")}, 2),
    ("avoid_times", {"when": hours("M 09:45-10:00"), **A}, 1),
    ("only_times", {"when": hours("M 09:00-10:30; M 10:30-11:00; W 00:00-24:00")}, 2),
    ("avoid_slots", {"slots": (hours("M 09:00-09:50"), hours("M 09:30-10:45"))}, 1),
    ("only_slots", {"slots": (hours("M 09:00-09:50"),), "classes": ("X", "Z/2")}, 1),
    ("avoid_rooms", {"features": ("stage",)}, 2),
    ("avoid_rooms", {"rooms": ("Hall",), "when": hours("W 00:00-24:00")}, 1),
    ("only_rooms", {"rooms": ("Hall",)}, 2),
    ("min_fill", {"share": Decimal(75)}, 1),
    ("avoid_teaching", {"professors": ("B",), "classes": ("Z", "Y*")}, 1),
    ("no_overlap", {}, 2),
    ("spread_sections", {}, 1),
    ("taken_together", {"classes": ("X", "Y")}, 1),
    ("same_time", {"classes": ("X", "Z")}, 3),
    ("same_days", {"classes": ("X", "Y/1")}, 2),
    ("different_days", {"classes": ("X", "Z")}, 1),
    ("same_room", {"classes": ("X", "Y")}, 2),
    ("same_professor", {"classes": ("Z", "Y/1")}, 2),
    ("in_order", {"classes": ("X", "Y", "Z")}, 1),
    ("max_days", {"number": 1, **EVERY}, 2),
    ("max_days", {"number": 1}, 2),
    ("min_days", {"number": 3, **A}, 1),
    ("min_days", {"number": 3, "professors": ("B",), "classes": ("Z",)}, 0),
    ("max_per_day", {"number": 1, **A}, 2),
    ("max_gap", {"number": 10, **A}, 1),
    ("min_gap", {"number": 11, **A}, 1),
    ("min_gap", {"number": 11}, 0),
    ("max_run", {"number": 109, **A}, 1),
    ("max_run", {"number": 110, **A}, 0),
    ("min_run", {"number": 121, **A}, 1),
    ("max_span", {"number": 659, **A}, 1),
    ("min_rest", {"number": 721, **A}, 1),
    ("min_rest", {"number": 720, **A}, 0),
    ("keep_free", {"number": 11, "when": hours("MT 09:00-11:00"), **A}, 1),
    ("max_courses", {"number": 1, **EVERY}, 3),
    ("max_rooms", {"number": 1, **EVERY}, 1),
    ("stay_in_room", A, 0),
    ("max_starting", {"share": Decimal(50), "when": hours("M 09:00-10:01")}, 1),
    ("min_starting", {"share": Decimal(50), "when": hours("TW 00:00-24:00")}, 1),
    ("max_at_once", {"number": 1}, 1),
]


def under(term, *rules):
    return replace(term, rules=rules)


def test_every_kind_has_a_case():
    assert {kind for kind, _, _ in COUNTS} == set(KINDS)


@pytest.mark.parametrize(("kind", "fields", "count"), COUNTS)
def test_a_wish_is_counted_and_weighed(kind, fields, count):
    rule = Rule(kind, weight=8, **fields)
    found = scored(under(TERM, rule))
    assert (found.valid, found.rule_counts, found.counts[kind]) == (True, (count,), count)
    assert found.penalty == count * (8 // 4 if kind == "taken_together" else 8)
    assert not set(sentence(rule)) & set("_{}[]|")


@pytest.mark.parametrize(("kind", "fields", "count"), [case for case in COUNTS if case[0] != "taken_together"])
def test_a_must_adds_no_points(kind, fields, count):
    found = scored(under(TERM, Rule(kind, **fields)))
    assert (found.valid, found.penalty, found.rule_counts) == (not count, 0, (count,))


def test_courses_that_must_be_taken_together_need_only_one_free_pair():
    assert scored(under(TERM, Rule("taken_together", classes=("X", "Y")))).valid
    assert scored(under(TERM, Rule("taken_together", classes=("X/2", "Y/1")))).rule_counts == (1,)


def test_changing_rooms_between_back_to_back_classes():
    fields = [{"room": "Small"}, {"room": "Hall"}, {"room": "Small"}]
    term = one_week("MW 09:00-10:00", "MW 10:15-11:00", "M 11:16-12:00", fields=fields, rooms=ROOMS)
    assert scored(under(term, Rule("stay_in_room", weight=1, **A))).rule_counts == (2,)


def test_a_week_is_counted_in_its_worst_part_of_the_term():
    fields = [{"dates": FIRST_HALF}, {"dates": SECOND_HALF}, {}]
    term = one_week("MW 09:00-10:00", "T 09:00-10:00", "F 09:00-10:00", fields=fields)
    rules = Rule("max_days", number=1, weight=1, **A), Rule("min_days", number=5, weight=1, **A)
    assert scored(under(term, *rules)).rule_counts == (2, 3)


def test_a_professors_week_takes_in_what_they_teach_elsewhere():
    elsewhere = Commitment((SectionKey("ART 1", "1"),), at("A", "F 09:00-10:00"), Decimal(0))
    term = one_week("M 09:00-10:00", commitments=[elsewhere])
    rules = Rule("max_days", number=1, weight=1, **A), Rule("avoid_times", when=hours("F 00:00-24:00"), weight=1)
    assert scored(under(term, *rules)).rule_counts == (1, 0)


@pytest.mark.parametrize(
    "rule",
    [
        Rule("avoid_times", when=hours("M 00:00-24:00"), **A),
        Rule("same_days"),
        Rule("max_days", number=1, **A),
        Rule("min_days", number=3, **A),
        Rule("max_starting", number=0, when=hours("M 00:00-24:00")),
        Rule("min_starting", number=1, when=hours("F 00:00-24:00")),
    ],
    ids=lambda rule: rule.kind,
)
def test_a_must_that_only_pins_break_is_an_exception(rule):
    times, pinned = ("M 09:00-10:00", "T 09:00-10:00"), {"pinned": "professor time"}
    assert excused(under(one_week(*times, fields=[pinned, pinned]), rule)) == {rule.kind: 1}
    assert broken(under(one_week(*times, fields=[{}, pinned]), rule)) == {rule.kind: 1}


def test_pins_excuse_only_their_own_share_of_a_count():
    pinned = {"pinned": "professor time"}
    term = one_week("M 09:00-10:00", "T 09:00-10:00", "W 09:00-10:00", fields=[pinned, pinned, {}])
    found = scored(under(term, Rule("max_days", number=1, **A)))
    assert (found.rule_counts, [each.count for each in found.exceptions]) == ((1,), [1])


def test_a_class_that_needs_no_room_may_not_be_given_one():
    schedule = {**TERM.given, SectionKey("Y", "1"): at("A", "M 10:00-10:50", "Small")}
    assert broken(TERM, schedule) == {"pin_broken": 1, "S7": 2}


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        (Rule("max_days", ("P07",), number=3), "P07 teaches on at most 3 days"),
        (Rule("max_days", classes=("X", "Y"), number=1), "X and Y meet on at most 1 day"),
        (Rule("max_gap", ("de Witt", "B"), number=150), "de Witt and B have no gap longer than 2 hours 30 minutes"),
        (Rule("avoid_teaching", ("{who}",), ("[a|b]",)), "[a|b] is not taught by {who}"),
    ],
)
def test_a_rule_reads_as_a_sentence(rule, words):
    assert sentence(rule) == words
