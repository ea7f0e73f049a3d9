"""A small term whose rules name one of everything."""

from dataclasses import replace

from scheduler.domain.problems import read_records
from scheduler.domain.rules.reading import read_rules
from solver import Meetings, Room, Rule
from tests.builders import course, problem, professor, section

EARLY, LATE = Meetings.parse("MWF 09:00-09:50"), Meetings.parse("TR 14:00-15:15")
RULES = {
    "days": Rule("max_days", ("Ada",), number=3, weight=8, note="Research"),
    "both": Rule("avoid_times", ("Ada", "Bo"), when=Meetings.parse("F 00:00-24:00"), weight=5),
    "order": Rule("in_order", classes=("LAB 1/2", "CS 1"), weight=10),
    "hall": Rule("avoid_rooms", classes=("CS *",), rooms=("Hall",), weight=2),
    "sinks": Rule("only_rooms", classes=("LAB 1",), features=("sinks",)),
    "slot": Rule("avoid_slots", ("*",), slots=(EARLY,), weight=1),
}


def term_with_rules(*rules):
    term = problem(
        [professor("Ada", 6), professor("Bo", 6)],
        [course("CS 1", "Ada Bo"), course("CS 2", "Ada Bo"), course("LAB 1", "Ada Bo")],
        [section("CS 1"), section("CS 2"), section("LAB 1"), section("LAB 1", label="2")],
        [str(EARLY), "MW 11:00-12:15", str(LATE)],
        rooms=[Room("Hall", 200), Room("Wet lab", 20, ("sinks",))],
    )
    return replace(term, rules=rules or tuple(RULES.values()))


def rules_off(plan):
    """The keys in ``RULES`` of those that have lost what they named."""
    stored = read_rules(plan.rules.all())
    assert len(read_records(plan).rules) == sum(each.in_force for each in stored)
    return {key for key, each in zip(RULES, stored, strict=True) if each.loss}


def row_of(plan, key):
    return plan.rules.get(kind=RULES[key].kind)
