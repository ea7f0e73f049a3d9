"""A small department with a draft, for the tests of adjusting and publishing."""

from scheduler.domain.drafts import open_draft
from solver import Room, SectionKey
from tests.builders import course, problem, professor, section
from tests.web import make_plan, make_schedule

NINE, TEN, NOON = "MWF 09:00-09:50", "MWF 10:00-10:50", "MWF 12:00-12:50"
A, B, C = (SectionKey(name, "1") for name in "ABC")


def small_plan():
    """Valid, with a penalty of 10: A would rather meet in the morning, and can at ten."""
    return make_plan(
        problem(
            [professor("Ann", 6), professor("Bo", 3)],
            [course("A", "Ann", likes="hl-"), course("B", "Ann"), course("C", "Bo")],
            [
                section("A", "Ann", NOON, room="R1"),
                section("B", "Ann", NINE, room="R1"),
                section("C", "Bo", NINE, room="R2"),
            ],
            [NINE, TEN, NOON],
            rooms=[Room("R1", 30), Room("R2", 30)],
        )
    )


def neighbour(pinned=""):
    """Another department, which has Bo at nine as well."""
    people = [professor("Bo", 3)]
    return make_plan(problem(people, [course("X", "Bo")], [section("X", "Bo", NINE, pinned=pinned)]), "Physics")


def make_draft(user, plan):
    return open_draft(user, make_schedule(plan))
