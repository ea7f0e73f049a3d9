"""Add a term whose two submitted departments have the same professors. Run as a process, which prints its key."""

import os

import django

from benchmarks.generator import generate_term

if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    django.setup()
    from django.contrib.auth.models import User

    from tests.campuses import submit
    from tests.web import make_plan

    for seed in range(2):
        plan = make_plan(generate_term(60, "overload", seed=seed), f"Rival {seed}", "A term of rivals")
        submit(User.objects.get(username="admin"), plan)
    print(plan.term_id)
