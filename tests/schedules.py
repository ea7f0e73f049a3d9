"""A department small enough to reckon by hand, for the tests of review and export."""

from datetime import date

from solver import SectionKey
from tests.builders import course, problem, professor, section
from tests.web import make_plan

MORNING, NOON, EVENING = "MW 09:00-10:15", "MW 13:00-14:15", "MW 18:00-19:15"
ALGEBRA, LOGIC, DATA = SectionKey("MATH 1", "01"), SectionKey("MATH 2", "01"), SectionKey("STAT 1", "01")
DATES = {"starts_on": date(2027, 3, 1), "ends_on": date(2027, 3, 31), "time_zone": "America/New_York"}


def small_problem(**more):
    """As given, Ann has one class at her highest level and one at her least, and Bob has no preference."""
    return problem(
        [professor("Ann", 6, "hnl"), professor("Bob", 3)],
        [course("MATH 1", "Ann Bob", likes="nhl"), course("MATH 2", "Ann Bob"), course("STAT 1", "Ann Bob")],
        [
            section("MATH 1", "Ann", MORNING, label="01"),
            section("MATH 2", "Ann", EVENING, label="01"),
            section("STAT 1", "Bob", NOON, label="01"),
        ],
        **more,
    )


def small_plan(**more):
    return make_plan(small_problem(allow_staff=True), **(DATES | more))


def other_department(name="Physics"):
    """Ann also teaches one class here."""
    sections = [section("PHYS 1", "Ann", "F 11:00-11:50")]
    return make_plan(problem([professor("Ann")], [course("PHYS 1", "Ann")], sections), department=name, **DATES)
