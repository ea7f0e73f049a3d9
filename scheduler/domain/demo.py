"""Example terms to try the product with."""

from datetime import date
from pathlib import Path

from django.db import transaction

from scheduler.domain.storing import store_problem
from scheduler.domain.wishes.ranking import rank_wishes
from scheduler.models import Department, Holiday, Plan, Term
from solver import Meetings, Rule
from termfiles import read_term

DEMO_TERM = "Spring 2027"
WISHES = {  # as if from their links, first wish first
    "Owen Gallagher": [Rule("avoid_times", when=Meetings.parse("MTWRFSU 06:00-10:00")), Rule("max_days", number=3)],
    "Fatima Haddad": [Rule("min_gap", number=30)],
    "Samuel Whitehorse": [
        Rule("avoid_times", when=Meetings.parse("F 00:00-24:00")),
        Rule("max_gap", number=60),
        Rule("only_rooms", rooms=("Science 122",)),
    ],
}


@transaction.atomic
def load_demo(folder: Path, department_name: str) -> Plan:
    """Load a term folder as a department's demo term. One that is already there is left as the user has it."""
    dates = {"starts_on": date(2027, 1, 11), "ends_on": date(2027, 4, 30), "time_zone": "America/New_York"}
    term, new_term = Term.objects.get_or_create(name=DEMO_TERM, defaults=dates)
    if new_term:
        Holiday.objects.create(term=term, name="Spring break", starts_on=date(2027, 3, 15), ends_on=date(2027, 3, 19))
    department, _ = Department.objects.get_or_create(name=department_name)
    plan, new_plan = Plan.objects.get_or_create(term=term, department=department)
    if new_plan:
        store_problem(plan, read_term(folder))
        for professor in plan.professors.filter(name__in=WISHES):
            rank_wishes(professor.name, professor, WISHES[professor.name])
    return plan
