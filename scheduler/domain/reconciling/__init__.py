"""Campus runs, from the submitted schedules to the versions that are published together.

``gathering`` freezes the input and ``starting`` queues it. A worker goes through ``working``, which stores a proposal
and changes no schedule, so ``recovery`` can simply queue a run again. Only ``publishing`` applies the changes.
"""

from scheduler.domain.reconciling.publishing import publish_campus
from scheduler.domain.reconciling.recovery import recover_campus_runs
from scheduler.domain.reconciling.starting import start_campus_run, start_department_runs, stop_campus_run
from scheduler.domain.reconciling.working import reconcile_next

__all__ = [
    "publish_campus",
    "reconcile_next",
    "recover_campus_runs",
    "start_campus_run",
    "start_department_runs",
    "stop_campus_run",
]
