"""A site in full use: last term, wishes, a run with alternatives, a published version, a draft and personal links."""

import time
from collections import Counter
from dataclasses import dataclass, replace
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
from scheduler.domain.schedules import placements_of, problem_of, save_schedule, start_of
from scheduler.domain.storing import store_problem
from scheduler.domain.wishes.notes import note_for
from scheduler.models import Aim, Alternative, Department, Holiday, Mention, Plan, Run, Schedule, Term

_RUN_SECONDS = 5


@dataclass(frozen=True)
class Site:
    admin: User
    plan: Plan
    draft: Schedule
    unjoined: Term  # whose departments' records are not joined to the campus's


def fill_department(sections: int) -> Site:
    admin, department = User.objects.create_superuser("admin"), Department.objects.create(name="Arts and Sciences")
    fall = Term.objects.create(name="Fall", starts_on=date(2026, 8, 24), ends_on=date(2026, 12, 11))
    spring = Term.objects.create(name="Spring", starts_on=date(2027, 1, 11), ends_on=date(2027, 4, 30))
    Holiday.objects.create(term=spring, name="Break", starts_on=date(2027, 3, 15), ends_on=date(2027, 3, 19))
    past, plan = (Plan.objects.create(term=term, department=department) for term in (fall, spring))
    store_problem(plan, large_term(sections))
    _mark_wishes(plan)
    problem = build_problem(plan)
    save_schedule(admin, past, "Last term", Schedule.State.IMPORTED, problem, problem.given)
    given = save_schedule(admin, plan, "As given", Schedule.State.IMPORTED, problem, problem.given)
    publish_schedule(admin, open_draft(admin, given))
    plan.refresh_from_db()
    return put_to_use(admin, plan, unjoined=spring)


def put_to_use(admin: User, plan: Plan, unjoined: Term) -> Site:
    open_links(admin, plan, plan.professors.all(), usual_last_day(plan))
    open_feed(admin, plan.professors.earliest("pk"))
    return Site(admin, plan, open_draft(admin, _solve(admin, plan)), unjoined)


def _mark_wishes(plan: Plan) -> None:
    """Each soft rule about a professor becomes their own wish."""
    ranks = Counter[int]()
    named = Mention.objects.filter(rule__plan=plan, rule__weight__isnull=False, professor__isnull=False)
    for rule, professor in named.values_list("rule", "professor"):
        ranks[professor] += 1
        rank = ranks[professor]
        plan.rules.filter(pk=rule).update(wished_by=professor, rank=rank, note=note_for(rank))


def _solve(user: User, plan: Plan) -> Schedule:
    run = start_run(user, plan, time_limit=_RUN_SECONDS)
    while run.is_active:
        time.sleep(0.5)
        recover_runs()
        run.refresh_from_db()
    runner.close()
    if not run.schedule:
        raise RuntimeError(f"The run gave no schedule. {run.note}")
    for place, aim in enumerate(Aim, 1):
        _offer(user, run, run.schedule, aim, place)
    return run.schedule


def _offer(user: User, run: Run, best: Schedule, aim: Aim, place: int) -> None:
    """A short run may find no alternative, so each is the result with one class left out of its room."""
    rows = dict(placements_of(best))
    key = list(rows)[place]
    rows[key] = replace(rows[key], room=None)
    schedule = save_schedule(
        user,
        run.plan,
        aim.label,
        Schedule.State.RESULT,
        problem_of(best),
        rows,
        start_of(best),
        snapshot=best.snapshot_id,
    )
    run.alternatives.create(aim=aim, finding=Alternative.Finding.OFFERED, schedule=schedule)
