"""Add generated departments and their chairs to the site's database. Run as a process, which prints the plans' keys."""

from __future__ import annotations

import argparse
import os

import django

from benchmarks.generator import generate_term


def seed(departments: int, professors: int, chairs: int, password: str) -> list[int]:
    """Chair ``n`` is named ``chair-n``, and belongs to department ``n % departments``."""
    from django.contrib.auth.hashers import make_password
    from django.contrib.auth.models import User
    from django.core.management import call_command

    from scheduler.domain.storing import store_problem
    from scheduler.models import Department, Membership, Plan, Role, Term

    call_command("migrate", verbosity=0)
    plans, hashed = [], make_password(password)
    for n in range(departments):
        term = Term.objects.create(name=f"Generated term {n}")  # one each, since their professors share names
        plans.append(Plan.objects.create(term=term, department=Department.objects.create(name=f"Generated {n}")))
        store_problem(plans[-1], generate_term(professors, "overload", seed=n))
    for n in range(chairs):
        user = User.objects.create(username=f"chair-{n}", password=hashed)
        Membership.objects.create(user=user, department=plans[n % departments].department, role=Role.CHAIR)
    return [plan.pk for plan in plans]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for name, default in (("departments", 2), ("professors", 100), ("chairs", 0), ("password", "")):
        parser.add_argument(f"--{name}", type=type(default), default=default)
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    django.setup()
    print(*seed(**vars(parser.parse_args())))
