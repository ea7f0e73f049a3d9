"""Telling the user what happened to a run, where it was not the usual."""

from collections.abc import Iterator

from scheduler.domain.problems import build_problem
from scheduler.domain.snapshots import thaw_problem
from scheduler.models import Run, Search

_FAULTS = {
    Search.State.CLOSED: "Coursewright was closed during the run.",
    Search.State.LOST: "The worker stopped answering during the run. It may have been shut down or restarted.",
    Search.State.FAILED: "The search met an unexpected error, which is in the server's log.",
}


def write_note(run: Run, searches: list[Search]) -> str:
    return " ".join(_sentences(run, searches))


def _sentences(run: Run, searches: list[Search]) -> Iterator[str]:
    faults = [_FAULTS[Search.State(each.state)] for each in searches if each.state in _FAULTS and not each.aim]
    if run.state == Run.State.FINISHED:
        if faults:
            yield f"{len(faults)} of the run's {run.workers} workers dropped out. What they had found still counted."
    elif faults:
        yield faults[0]
    elif run.state == Run.State.FAILED:
        yield "No worker came to take the run. Ask your administrator to check the workers and their queue."
    if not run.schedule:
        yield "It ended before it had found a schedule. Nothing was changed."
        return
    if run.state != Run.State.FINISHED:
        yield "The best schedule found until then was kept."
    if run.from_records and _records_differ(run):
        yield "The term was edited meanwhile. This result is for the term as it was: run again to use the edits."


def _records_differ(run: Run) -> bool:
    solved = thaw_problem(run.snapshot_id)
    own = {"tolerance": solved.settings.tolerance, "allow_staff": solved.settings.allow_staff}
    return build_problem(run.plan).with_settings(**own) != solved
