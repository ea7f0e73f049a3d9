"""Musts that can't be kept, added to a real department."""

from dataclasses import replace
from decimal import Decimal

import pytest

from solver import Meetings, Room, Rule, score
from solver.deadline import Deadline
from solver.problem import Record
from solver.proofs.causes import cores
from solver.proofs.counting import counting_reasons
from solver.proofs.explain import explain
from solver.term import Term
from tests.builders import course, professor, section
from tests.solver.proofs.optima import department

FRIDAY, EARLY = Meetings.parse("F 00:00-24:00"), Meetings.parse("MTWRF 08:00-12:00")
HARMLESS = Rule("max_days", ("Xi",), number=5)


def with_musts(*rules):
    """X and Y are taught by Xan, and Z by Xan or Xi. The first rule is no part of any cause."""
    real = department(Decimal(1))
    added = [course("X", "Xan"), course("Y", "Xan"), course("Z", "Xan Xi")]
    return replace(
        real,
        professors=(*real.professors, *(professor(name, 9, adjunct=True) for name in ("Xan", "Xi"))),
        courses=(*real.courses, *added),
        sections=(*real.sections, *(section(each.name) for each in added)),
        rooms=tuple(Room(f"R{n}", 30) for n in range(25)),
        rules=(HARMLESS, *rules),
    )


COUNTED = {
    "X/1 can't meet in any": (Rule("only_times", classes=("X",), when=EARLY), Rule("avoid_times", (), ("X",), EARLY)),
    "No room is left for X/1.": (Rule("only_rooms", (), ("X",), rooms=("R1",)), Rule("avoid_rooms", rooms=("R1",))),
    "No one is left to teach Z/1.": tuple(Rule("avoid_teaching", (name,), ("Z",)) for name in ("Xan", "Xi")),
    "No choice of times for": (
        Rule("max_starting", when=FRIDAY, share=Decimal(40)),
        Rule("min_starting", when=FRIDAY, share=Decimal(50)),
    ),
    "Rule 3 sends at least": (
        Rule("max_at_once", number=12),
        Rule("min_starting", when=Meetings.parse("MTWRF 10:00-11:00"), share=Decimal(70)),
    ),
    "X/1 and Z/1 must not overlap": (
        Rule("no_overlap", classes=("X", "Z")),
        Rule("only_slots", classes=("X", "Z"), slots=(Meetings.parse("MWF 10:10-11:00"),)),
    ),
}
MODELLED = [
    (Rule("same_time", classes=("X", "Z")), Rule("different_days", classes=("X", "Z"))),
    (Rule("same_days", classes=("X", "Z")), Rule("max_per_day", classes=("X", "Z"), number=1)),
    (Rule("same_time", classes=("X", "Z")), Rule("taken_together", classes=("X", "Z"))),
    (Rule("same_professor", classes=("X", "Z")), Rule("avoid_teaching", ("Xan",), ("Z",))),
    (Rule("same_room", classes=("X", "Z")), Rule("same_time", classes=("X", "Z"))),
    (Rule("max_days", ("Xan",), number=2), Rule("min_days", ("Xan",), number=3)),
    (Rule("max_courses", ("Xan",), number=2), Rule("avoid_teaching", ("Xi",))),
]


def assert_names_both(reason):
    assert [record for record in reason.records if record.kind == "rule"] == [Record("rule", "2"), Record("rule", "3")]
    assert "Rule 2 is a must: “" in reason.text and "Rule 3 is a must: “" in reason.text


@pytest.mark.parametrize(("opening", "rules"), COUNTED.items())
def test_counting_names_the_musts_that_leave_no_choice(opening, rules):
    [reason] = counting_reasons(Term.of(with_musts(*rules)))
    assert reason.text.startswith(opening)
    assert_names_both(reason)


@pytest.mark.parametrize("rules", MODELLED)
def test_musts_that_contradict_each_other_are_found_from_an_attempt_and_mended(monkeypatch, rules):
    monkeypatch.setattr(cores, "LARGEST_MODEL", 0)
    problem = with_musts(*rules)
    attempt = dict(problem.given) | {
        section(name).key: section(name, who, time, room=room).given
        for name, who, time, room in (
            ("X", "Xan", "MWF 10:10-11:00", "R1"),
            ("Y", "Xan", "MWF 11:15-12:05", "R1"),
            ("Z", "Xi", "MWF 12:20-13:10", "R2"),
        )
    }
    assert not score(problem, attempt).valid
    [reason] = explain(Term.of(problem), Deadline(60), attempt=lambda: attempt, find=lambda *_: None).reasons
    assert_names_both(reason)
    assert reason.mend.endswith("would work: it gives a valid schedule.")


def test_a_reason_gives_each_rule_with_its_note():
    spared = Rule("avoid_teaching", ("Xan",), ("X",), note="on leave")
    [reason] = counting_reasons(Term.of(with_musts(spared)))
    assert reason.text == "No one is left to teach X/1. Rule 2 is a must: “X is not taught by Xan” (on leave)."
