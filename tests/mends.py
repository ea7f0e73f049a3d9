"""A small department whose every load is on its target, as an import leaves it."""

from dataclasses import replace

from scheduler.domain.records import save_record
from solver import STAFF, Rule
from tests.builders import course, problem, professor, section

NINE, TEN, ELEVEN = "MWF 09:00-09:50", "MWF 10:00-10:50", "MWF 11:00-11:50"


def department():
    people = [professor("Ada", 6), *(professor(name) for name in ("Bo", "Cy", "Di", "Ed", "Flo"))]
    people[4] = replace(people[4], avoids=("MATH 201", "MATH 301"))
    teaching = {"MATH 101": "Bo Ed", "MATH 201": "Ada", "MATH 202": "Cy", "MATH 301": "Ada", "MATH 302": "Di"}
    courses = [course(name, who) for name, who in (teaching | {"ART 201": "Flo"}).items()]
    sections = [
        section("MATH 101", "Bo", NINE, enrollment=30),
        section("MATH 101", "Ed", TEN, label="2", enrollment=4),
        section("MATH 201", "Ada", NINE, enrollment=20),
        section("MATH 202", "Cy", ELEVEN, enrollment=20),
        section("MATH 301", "Ada", TEN, enrollment=12),
        section("MATH 302", "Di", ELEVEN, enrollment=12),
        section("ART 201", "Flo", ELEVEN, enrollment=12),
    ]
    staffed = Rule("avoid_teaching", (STAFF,), note="Staffed sections stay staffed")
    return replace(problem(people, courses, sections, allow_staff=True), rules=(staffed,))


def dismiss(user, plan, name):
    leaver = plan.professors.get(name=name)
    leaver.active = False
    save_record(user, leaver)
