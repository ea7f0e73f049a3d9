"""Example terms to try the product with."""

from datetime import date
from pathlib import Path

from django.db import transaction

from scheduler.domain.storing import store_problem
from scheduler.models import Department, Holiday, Plan, Term
from termfiles import read_term

DEMO_TERM = "Spring 2027"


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
    return plan
