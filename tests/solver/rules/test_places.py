"""Rooms, blocked times and the cap on sections at once."""

import pytest

from solver import BlockedTime, Meetings, Room
from tests.builders import course, problem, professor, section
from tests.solver.rules.checks import MORNING, broken, one_section, outcome

LAB = Room("Lab", 20, ("sinks",))


@pytest.mark.parametrize(
    ("needs", "fields", "counts"),
    [
        (("sinks",), {"room": "Lab", "enrollment": 20}, {}),
        ((), {"room": "Lab", "enrollment": 21}, {"room_too_small": 1}),
        (("sinks", "piano"), {"room": "Lab"}, {"room_lacks_features": 1}),
        ((), {}, {"no_room": 1}),
        ((), {"room": "Attic"}, {"no_room": 1}),
    ],
)
def test_a_timed_section_needs_a_room_that_fits(needs, fields, counts):
    term = one_section(x=course("X", "A", room_features=needs), fields=fields, rooms=[LAB])
    assert outcome(term) == (not counts, 0, counts)


def side_by_side(*times, **more):
    sections = [section("X", f"P{n}", time, label=str(n), room="Lab") for n, time in enumerate(times)]
    names = [each.given.professors[0] for each in sections]
    return problem(map(professor, names), [course("X", " ".join(names))], sections, **more)


def test_a_room_holds_one_class_at_a_time():
    assert outcome(side_by_side(MORNING, "M 09:30-10:30", rooms=[LAB])) == (False, 0, {"room_clash": 1})
    assert broken(side_by_side(MORNING, "M 10:00-11:00", rooms=[LAB])) == {}


def test_rooms_count_for_nothing_in_a_term_that_lists_none():
    assert broken(side_by_side(MORNING, MORNING)) == {}


@pytest.mark.parametrize(("time", "counts"), [("MW 09:59-11:00", {"blocked_time": 1}), ("MW 10:00-11:00", {})])
def test_nobody_teaches_in_a_blocked_time(time, counts):
    assert outcome(one_section(blocked_times=[BlockedTime("Chapel", Meetings.parse(time))])) == (not counts, 0, counts)


@pytest.mark.parametrize(
    ("times", "counts"),
    [
        (["MW 09:00-10:00", "MW 09:30-10:30", "MW 09:59-11:00"], {"too_many_at_once": 1}),
        (["M 09:00-10:00", "M 09:30-10:30", "M 10:00-11:00"], {}),
        (["MT 09:00-10:00", "TW 09:00-10:00", "MW 09:00-10:00"], {}),
    ],
    ids=["three at once", "a chain", "each pair on its own day"],
)
def test_the_cap_is_on_sections_that_share_a_minute(times, counts):
    assert outcome(side_by_side(*times, max_at_once=2)) == (not counts, 0, counts)
