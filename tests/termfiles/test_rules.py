"""The rules table: what it reads, what it refuses and what it warns about."""

from decimal import Decimal

import pytest

from solver import NO_ROOM, Meetings, Rule
from termfiles import parse_term, term_csvs, term_workbook
from tests.solver.tiny_rules import ruled_term
from tests.termfiles.small_term import errors, term, warnings

HEADER = "rule,professors,classes,when,value,weight,note\n"
ROOMS = "room,seats,features\nSmith 107,30,projector\n"


@pytest.mark.parametrize(
    ("row", "rule"),
    [
        ("Max Days,ada,,,3,8,research", Rule("max_days", ("Ada",), number=3, weight=8, note="research")),
        ('max_gap,"Ada, Grace",,,1h30,MUST,', Rule("max_gap", ("Ada", "Grace"), number=90)),
        ("min_rest,*,,,12 hours,0,", Rule("min_rest", ("*",), number=720, weight=0)),
        ("max_span,*,,,6:30,1.0,", Rule("max_span", ("*",), number=390, weight=1)),
        ("max_at_once,,cs *,,0.5,1,", Rule("max_at_once", classes=("CS *",), share=Decimal(50), weight=1)),
        ("max_at_once,,,-,50 %,1,", Rule("max_at_once", share=Decimal(50), weight=1)),
        ("same_days,,cs1/1; CS 1-002,,-,1,", Rule("same_days", classes=("CS 1/001", "CS 1/002"), weight=1)),
        ("avoid_times,Staff,,Fri,,1,", Rule("avoid_times", ("Staff",), when=Meetings.parse("F 00:00-24:00"), weight=1)),
        ("only_slots,,,,TuTh 1-2:15pm,1,", Rule("only_slots", slots=(Meetings.parse("TR 13:00-14:15"),), weight=1)),
        ("only_rooms,,,,Projector; smith107,must,", Rule("only_rooms", rooms=("Smith 107",), features=("projector",))),
    ],
)
def test_a_rule_is_read_as_people_type_it(row, rule):
    assert term(rules=HEADER + row, rooms=ROOMS).rules == (rule,)


@pytest.mark.parametrize(
    ("row", "column", "words"),
    [
        ("max_dys,Ada,,,3,8,", "rule", "nearest is max_days"),
        ("max_days,Adda,,,3,8,", "professors", '"Ada"'),
        ("max_days,Staff,,,3,8,", "professors", "Staff has no week"),
        ("same_time,,CS 1/003,,,8,", "classes", '"CS 1/00'),
        ("only_rooms,,,,projecter,8,", "value", '"projector"'),
        ("only_rooms,,,,Jones 1,8,", "value", "nearest"),
        ("no_overlap,Ada,,,,8,", "professors", "takes no professors"),
        ("no_overlap,,,,3,8,", "value", "takes no value"),
        ("max_days,Ada,,F,3,8,", "when", "takes no hours"),
        ("avoid_times,Ada,,,,8,", "when", "needs its hours"),
        ("avoid_teaching,,CS 1,,,8,", "professors", "needs its professors"),
        ("in_order,,CS 1,,,8,", "classes", "two or more"),
        ("max_days,Ada,,,,8,", "value", "needs a whole number"),
        ("max_days,Ada,,,50%,8,", "value", "takes a whole number"),
        ("min_fill,,,,50,8,", "value", "per cent sign"),
        ("min_fill,,,,150%,8,", "value", "between 0% and 100%"),
        ("max_days,Ada,,,3,high,", "weight", "or must"),
        ("max_days,Ada,,,3,-1,", "weight", "0 or more"),
        ("max_days,Ada,,,3,,", "weight", "blank"),
    ],
)
def test_a_bad_rule_is_refused_with_its_row_and_the_mend(row, column, words):
    (message,) = errors(rules=f"{HEADER}spread_sections,,,,,1,\n{row}", rooms=ROOMS)
    assert message.startswith(f"rules.csv, row 3, column {column}:")
    assert words in message


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("avoid_times,,MATH*,F,,1,", "takes in no class"),
        ("same_time,,CS 1/001,,,1,", "no two classes"),
        ("taken_together,,CS 1; CS 2,,,1,", "round to 0"),
        ("max_rooms,Ada,,,1,1,", "lists no rooms"),
        ("avoid_teaching,Grace,CS 2,,,1,", "none of its professors"),
        ("avoid_slots,,,,MWF 09:00-09:55,1,", "nearest is MWF 09:00-09:50"),
        ("keep_free,Ada,,M 12:00-12:30,60,1,", "no schedule can keep it"),
    ],
)
def test_a_rule_that_can_have_no_effect_is_a_warning(row, words):
    courses = "course,credits,professors\nCS 1,3,Ada; Grace\nCS 2,3,Ada\n"
    (message,) = warnings(rules=HEADER + row, courses=courses, sections="course,section\nCS 1,001\nCS 1,002\nCS 2,1\n")
    assert message.startswith("rules.csv, row 2:")
    assert words in message


def test_the_room_none_is_no_room():
    sections = "course,section,room,pinned\nCS 1,001,None,room\nCS 1,002,,\n"
    assert term(sections=sections, rooms=ROOMS).sections[0].given.room == NO_ROOM


@pytest.mark.parametrize("pack", [term_csvs, lambda problem: {"term.xlsx": term_workbook(problem)}])
def test_written_rules_read_back_equal(pack):
    terms = [each for seed in range(40) if not (each := ruled_term(seed, 10, rules=12)).commitments]
    assert len(terms) > 10
    for problem in terms:
        assert parse_term(pack(problem), warn=lambda _: None).rules == problem.rules


def test_a_rule_on_every_two_of_very_many_sections_is_refused():
    sections = "course,section\n" + "".join(f"CS 1,{n}\n" for n in range(1001))
    (message,) = errors(sections=sections, rules=f"{HEADER}same_days,,CS*,,,1,\nsame_days,,CS 1/1*,,,1,")
    assert message.startswith("rules.csv, row 2, column classes: The rule compares every two of 1,001 sections.")
