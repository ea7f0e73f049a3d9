"""Starting and stopping a campus run, and starting all the departments' own."""

from functools import partial

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max
from django.db.models.functions import Now

import solver
from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.identities import freeze_records
from scheduler.domain.in_force import InForce
from scheduler.domain.log import log_change
from scheduler.domain.progress.standing import find_standings
from scheduler.domain.publishing.workflow import hold_term
from scheduler.domain.reconciling import gathering
from scheduler.domain.reconciling.gathering import Entry
from scheduler.domain.reconciling.recovery import recover_campus_runs
from scheduler.domain.reconciling.stored import encode
from scheduler.domain.runs import recover_runs, start_run
from scheduler.domain.runs.workers import wake_workers
from scheduler.domain.snapshots import encode_placements, freeze_problem
from scheduler.models import CampusPart, CampusRun, Plan, Run, Term
from solver.campus.reconciling import DEFAULT_SECONDS

State = CampusRun.State


def default_time_limit() -> int:
    return min(DEFAULT_SECONDS, settings.RUN_MOST_SECONDS)


def start_campus_run(
    user: User, term: Term, *, change_professors: bool = False, time_limit: float | None = None
) -> CampusRun:
    """Queue a run of every submitted schedule. While one is under way, this gives that one."""
    time_limit = default_time_limit() if time_limit is None else time_limit
    if not 0 < time_limit <= settings.RUN_MOST_SECONDS:
        raise Invalid({"time_limit": [f"Give a time limit above 0 and up to {settings.RUN_MOST_SECONDS} seconds."]})
    recover_campus_runs()
    active = term.campus_runs.filter(state__in=CampusRun.ACTIVE)
    if under_way := active.first():
        return under_way
    in_force = InForce(term.pk)
    entries, left_out = _take_submitted(term, in_force)
    sharing = in_force.sharing
    fixed = [gathering.enter_published(each, sharing) for each in gathering.find_in_force(term, but=entries)]
    with transaction.atomic():
        hold_term(term.pk)
        if under_way := active.first():
            return under_way
        run = term.campus_runs.create(
            number=(term.campus_runs.aggregate(last=Max("number"))["last"] or 0) + 1,
            created_by=user,
            change_professors=change_professors,
            time_limit=time_limit,
            ground=encode(gathering.read_ground(term, sharing)),
            left_out=left_out,
            heard_at=Now(),
        )
        CampusPart.objects.bulk_create(_part(run, each) for each in (*fixed, *entries.values()))
        log_change(user, None, "started", f"{run} for {term}")
        transaction.on_commit(partial(wake_workers, 1))
    return run


def _take_submitted(term: Term, in_force: InForce) -> tuple[dict[int, Entry], dict[str, str]]:
    entries, left_out, submitted = {}, {}, gathering.find_submitted(term)
    for plan_id, schedule in sorted(submitted.items()):
        entry = gathering.with_reasons(gathering.enter_submitted(schedule, in_force.sharing), in_force)
        if isinstance(entry, str):
            left_out[str(plan_id)] = entry
        else:
            entries[plan_id] = entry
    if not submitted:
        raise Refused(f"No department has submitted a schedule for {term}, so there is nothing to reconcile yet.")
    if not entries:
        key, why = next(iter(left_out.items()))
        raise Refused(f"No submitted schedule can be used. {submitted[int(key)].plan.department}: {why}")
    return entries, left_out


def _part(run: CampusRun, entry: Entry) -> CampusPart:
    schedule, fixed = entry.schedule, bool(entry.schedule.version)
    return CampusPart(
        run=run,
        plan=schedule.plan,
        schedule=schedule,
        fixed=fixed,
        snapshot_id=freeze_problem(entry.problem) if fixed else freeze_records(schedule.plan, entry.problem),
        placements=encode_placements(entry.placements),
        particulars=encode(entry.particulars),
    )


@transaction.atomic
def stop_campus_run(user: User, run: CampusRun) -> None:
    """One that has settled all it can still makes its proposal. A run that has ended is left as it is."""
    row = CampusRun.objects.filter(pk=run.pk)
    if row.filter(state__in=CampusRun.ACTIVE, stop_requested=False).update(stop_requested=True):
        row.filter(state=State.QUEUED).update(state=State.STOPPED, ended_at=Now())
        log_change(user, None, "stopped", f"{run} for {run.term}")


def start_department_runs(
    user: User,
    term: Term,
    *,
    keep: solver.Keep = solver.Keep.FRESH,
    time_limit: float | None = None,
    only_undrafted: bool = False,
) -> tuple[list[Run], dict[Plan, str]]:
    """Queue a run for each department that has none under way. Gives the runs, and why any other has none."""
    recover_runs()
    busy = Run.objects.filter(plan__term=term, state__in=Run.ACTIVE).values("plan")
    runs, refused, in_force = [], {}, InForce(term.pk)
    plans = term.plans.exclude(pk__in=busy)
    if only_undrafted:
        plans = plans.exclude(department__in=[e.department for e in find_standings(term) if e.has_met("draft")])
    for plan in plans.select_related("department", "term").order_by("department__name"):
        try:
            runs.append(start_run(user, plan, keep=keep, time_limit=time_limit, in_force=in_force))
        except Invalid:
            raise
        except Refused as error:
            refused[plan] = str(error)
    return runs, refused
