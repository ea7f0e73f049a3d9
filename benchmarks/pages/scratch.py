"""A site in full use: last term, a run, a published version, a draft and personal links."""

import time
from dataclasses import dataclass
from datetime import date

from django.contrib.auth.models import User

from benchmarks.pages.large_term import large_term
from scheduler import runner
from scheduler.domain.drafts import open_draft
from scheduler.domain.exports.feeds import open_feed
from scheduler.domain.preference_links import open_links, usual_last_day
from scheduler.domain.problems import build_problem
from scheduler.domain.publishing import publish_schedule
from scheduler.domain.runs import recover_runs, start_run
from scheduler.domain.schedules import save_schedule
from scheduler.domain.storing import store_problem
from scheduler.models import Department, Holiday, Plan, Schedule, Term

_RUN_SECONDS = 5


@dataclass(frozen=True)
class Site:
    admin: User
    plan: Plan
    draft: Schedule


def fill_site(sections: int) -> Site:
    admin, department = User.objects.create_superuser("admin"), Department.objects.create(name="Arts and Sciences")
    fall = Term.objects.create(name="Fall", starts_on=date(2026, 8, 24), ends_on=date(2026, 12, 11))
    spring = Term.objects.create(name="Spring", starts_on=date(2027, 1, 11), ends_on=date(2027, 4, 30))
    Holiday.objects.create(term=spring, name="Break", starts_on=date(2027, 3, 15), ends_on=date(2027, 3, 19))
    past, plan = (Plan.objects.create(term=term, department=department) for term in (fall, spring))
    store_problem(plan, large_term(sections))
    problem = build_problem(plan)
    save_schedule(admin, past, "Last term", Schedule.State.IMPORTED, problem, problem.given)
    given = save_schedule(admin, plan, "As given", Schedule.State.IMPORTED, problem, problem.given)
    publish_schedule(admin, open_draft(admin, given))
    plan.refresh_from_db()
    open_links(admin, plan, plan.professors.all(), usual_last_day(plan))
    open_feed(admin, plan.professors.earliest("pk"))
    return Site(admin, plan, open_draft(admin, _solve(admin, plan)))


def _solve(user: User, plan: Plan) -> Schedule:
    run = start_run(user, plan, time_limit=_RUN_SECONDS)
    while run.is_active:
        time.sleep(0.5)
        recover_runs()
        run.refresh_from_db()
    runner.close()
    if not run.schedule:
        raise RuntimeError(f"The run gave no schedule. {run.note}")
    return run.schedule
