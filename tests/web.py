"""Plans, users and schedules for the tests of the web application."""

from pathlib import Path

from django.contrib.auth.models import User

import coursewright
from scheduler.domain.problems import build_problem
from scheduler.domain.schedules import save_schedule
from scheduler.domain.storing import store_problem
from scheduler.models import Department, Membership, Plan, Schedule, Term

DEMO = Path(coursewright.__file__).parent / "demo"
PASSWORD = "correct horse battery"


def make_plan(problem=None, department="Mathematics", term="Spring 2027", **term_fields):
    plan = Plan.objects.create(
        term=Term.objects.get_or_create(name=term, defaults=term_fields)[0],
        department=Department.objects.get_or_create(name=department)[0],
    )
    if problem:
        store_problem(plan, problem)
    return plan


def make_user(role, plan=None, name=None):
    """``role`` is viewer, staff or chair in the plan's department, or admin."""
    user = User.objects.create_user(name or role, password=PASSWORD, is_superuser=role == "admin")
    if role != "admin":
        Membership.objects.create(user=user, department=plan.department, role=role)
    return user


def make_schedule(plan, placements=None, state=Schedule.State.RESULT):
    """By default, the term's own start. A published schedule becomes the version in force."""
    problem = build_problem(plan)
    placements = problem.given if placements is None else placements
    schedule = save_schedule(None, plan, "A schedule", state, problem, placements, problem.given)
    if state == Schedule.State.PUBLISHED:
        schedule.version = plan.schedules.filter(state=state).count()
        schedule.save()
        plan.published = schedule
        plan.save()
    return schedule
