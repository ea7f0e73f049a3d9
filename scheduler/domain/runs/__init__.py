"""Runs, from the request to the stored schedule.

``starting`` queues a run as one search for each worker. A worker takes its turn from ``queue`` and goes through
``solving``; ``ending`` stores the best of the searches, and ``recovery`` ends what a fault has left behind.
A run that offers ``alternatives`` then has one more search for each of their ``aims``, one after another.
A transaction that changes both a run and its searches locks the run first.
"""

from scheduler.domain.runs.ending import reasons_of, stop_run
from scheduler.domain.runs.recovery import recover_runs
from scheduler.domain.runs.solving import solve_next
from scheduler.domain.runs.starting import Unsolvable, start_run
from scheduler.domain.runs.starts import Start
from scheduler.domain.runs.watching import progress_of, verdict_of

__all__ = [
    "Start",
    "Unsolvable",
    "progress_of",
    "reasons_of",
    "recover_runs",
    "solve_next",
    "start_run",
    "stop_run",
    "verdict_of",
]
