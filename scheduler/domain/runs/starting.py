"""Checking a request for a run, and queuing it."""

from collections.abc import Iterable
from datetime import timedelta
from decimal import Decimal
from functools import partial
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max, Q
from django.utils import timezone

import solver
from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.identities import freeze_records
from scheduler.domain.in_force import InForce
from scheduler.domain.log import log_change
from scheduler.domain.problems import build_problem
from scheduler.domain.runs.recovery import recover_runs
from scheduler.domain.runs.starts import Start, name_start, read_start
from scheduler.domain.runs.workers import wake_workers
from scheduler.domain.snapshots import encode_placements
from scheduler.models import Department, Plan, Run, Schedule, Search
from scheduler.models.base import NAME_LENGTH
from solver.result import Reason
from solver.solve import refuse_faults

DEFAULT_SECONDS = 10
MOST_SEED = 2**31 - 1
DOUBLE_CLICK = timedelta(seconds=2)


class Unsolvable(Refused):
    """The term can't be searched as it stands. Each of ``reasons`` points at the records to edit."""

    def __init__(self, reasons: Iterable[Reason]) -> None:
        self.reasons = tuple(reasons)
        super().__init__(" ".join(map(str, self.reasons[:10])))


def start_run(
    user: User,
    plan: Plan,
    *,
    start: Schedule | Start = Start.GIVEN,
    keep: solver.Keep = solver.Keep.FRESH,
    tolerance: Decimal | None = None,
    allow_staff: bool | None = None,
    time_limit: float | None = None,
    algorithm: solver.Algorithm = solver.Algorithm.CSA,
    seed: int = 0,
    workers: int = 1,
    offer_alternatives: bool = False,
    problem: solver.Problem | None = None,
    in_force: InForce | None = None,
) -> Run:
    """Queue a run of the plan's records, or of ``problem``. Asking again for one that is under way gives that one.

    ``tolerance`` and ``allow_staff`` are the problem's own unless given, and apply to this run alone.
    """
    time_limit = default_time_limit() if time_limit is None else time_limit
    _check_limits(time_limit, seed, workers)
    overrides = {"tolerance": tolerance, "allow_staff": allow_staff}
    solved = problem or build_problem(plan, in_force=in_force)
    solved = solved.with_settings(**{k: v for k, v in overrides.items() if v is not None})
    _check_problem(solved, solver.Options(algorithm=algorithm, keep=keep))
    placements = encode_placements(read_start(plan, solved, start, from_records=problem is None))
    options = {"keep": keep, "algorithm": algorithm, "time_limit": time_limit, "seed": seed, "workers": workers}
    options["offer_alternatives"] = offer_alternatives
    recover_runs()  # so that a dead run doesn't hold one of the department's places
    with transaction.atomic():
        Department.objects.select_for_update(no_key=True).get(pk=plan.department_id)
        request = {"created_by": user, "snapshot_id": freeze_records(plan, solved), "start": placements, **options}
        if repeated := _find_repeat(plan, request):
            return repeated
        run = _queue(plan, **request, from_records=problem is None, start_name=name_start(plan, start)[:NAME_LENGTH])
        log_change(user, plan, "started", run)
        transaction.on_commit(partial(_announce, run))
    return run


def default_time_limit() -> int:
    return min(DEFAULT_SECONDS, settings.RUN_MOST_SECONDS)


def _check_limits(time_limit: float, seed: int, workers: int) -> None:
    errors = {}
    if not 0 < time_limit <= settings.RUN_MOST_SECONDS:
        errors["time_limit"] = [f"Give a time limit above 0 and up to {settings.RUN_MOST_SECONDS} seconds."]
    if not 0 <= seed <= MOST_SEED:
        errors["seed"] = [f"Give a seed from 0 to {MOST_SEED}."]
    if not 1 <= workers <= settings.RUN_MOST_WORKERS:
        errors["workers"] = [f"Ask for 1 to {settings.RUN_MOST_WORKERS} workers."]
    if errors:
        raise Invalid(errors)


def _check_problem(problem: solver.Problem, options: solver.Options) -> None:
    if not problem.sections:
        raise Unsolvable([Reason("This term has no sections to schedule. Import a file, or add them under Sections.")])
    try:
        refuse_faults(problem, options)
    except solver.BadProblem as error:
        raise Unsolvable(Reason(fault.text, records=(fault.record,)) for fault in error.faults) from None


def _find_repeat(plan: Plan, request: dict[str, Any]) -> Run | None:
    """A small term can be solved between the two clicks of a double click."""
    just_done = Q(state=Run.State.FINISHED, created_at__gte=timezone.now() - DOUBLE_CLICK)
    return plan.runs.filter(Q(state__in=Run.ACTIVE) | just_done, stop_requested=False, **request).first()


def _queue(plan: Plan, **fields: Any) -> Run:
    most = settings.RUNS_A_DEPARTMENT
    if Run.objects.filter(plan__department=plan.department_id, state__in=Run.ACTIVE).count() >= most:
        raise Refused(
            f"{plan.department} already has as many runs queued or running as a department may ({most}). "
            "Wait for one to end, or stop one."
        )
    number = (plan.runs.aggregate(last=Max("number"))["last"] or 0) + 1
    run = Run.objects.create(plan=plan, number=number, **fields)
    Search.objects.bulk_create(Search(run=run, seed=run.seed + place) for place in range(run.workers))
    return run


def _announce(run: Run) -> None:
    if not wake_workers(run.workers):
        run.note = "The workers' queue couldn't be reached. The run is saved, and starts by itself once it is back."
        Run.objects.filter(pk=run.pk, state=Run.State.QUEUED).update(note=run.note)
