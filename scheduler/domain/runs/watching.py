"""How a run is getting on, for pages and the API."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from django.conf import settings

from scheduler.domain.runs.queue import in_turn
from scheduler.domain.runs.workers import has_workers
from scheduler.models import Aim, Run, Search
from solver import Status
from solver.result import Stage, verdict

_STAGES = {
    Stage.COMPILING: "Preparing the solver. The first time takes up to a minute, on top of the time limit.",
    Stage.SEARCHING: "Searching for a better schedule.",
    Stage.EXPLAINING: "No valid schedule so far. Looking for the cause.",
}


class Point(NamedTuple):
    seconds: float
    penalty: int
    valid: bool


@dataclass(frozen=True)
class RunProgress:
    """``stage`` is queued, compiling, searching, explaining, stopping or ended. ``trail`` ends with the best so far."""

    stage: str
    message: str
    seconds: float
    trail: list[Point]
    lower_bound: int | None


def progress_of(run: Run) -> RunProgress:
    searches = list(run.searches.defer("best", "reasons", "warnings"))
    own = [search for search in searches if not search.aim]  # the others' penalties are under other weights
    trail = list(_best_of_all(own))
    seconds = max((search.seconds for search in searches), default=0)
    if run.schedule and not run.is_active:
        trail.append(Point(round(seconds, 4), run.schedule.penalty, run.schedule.valid))
    bounds = [search.lower_bound for search in own if search.lower_bound is not None]
    bound = max(bounds, default=None) if run.is_active else run.lower_bound
    return RunProgress(*_stage(run, searches), seconds, trail, bound)


def verdict_of(run: Run) -> str:
    """How a run has ended, in a few words. Blank until it has."""
    if run.is_active:
        return ""
    if not run.status:
        return "ended without a schedule"
    if run.status == Status.UNKNOWN and run.state != Run.State.FINISHED:
        return "ended early, with no valid schedule yet"
    if run.status == Status.VALID and not (run.schedule and run.schedule.penalty > (run.lower_bound or 0)):
        return "valid"
    return verdict(Status(run.status), run.schedule.penalty if run.schedule else 0, run.lower_bound)


def _stage(run: Run, searches: list[Search]) -> tuple[str, str]:
    if not run.is_active:
        return "ended", run.note
    if run.stop_requested:
        return "stopping", "Stopping, and keeping the best schedule so far."
    if aim := next((each.aim for each in searches if each.aim and each.state == Search.State.RUNNING), ""):
        return Stage.SEARCHING, f"Looking for another timetable to compare: {Aim(aim).label.lower()}."
    stages = {search.stage for search in searches if search.state == Search.State.RUNNING}
    if not stages:
        return "queued", run.note or _why_waiting(run)
    stage = next((each for each in (Stage.SEARCHING, Stage.EXPLAINING, Stage.COMPILING) if each in stages), None)
    return (stage, _STAGES[stage]) if stage else (Stage.SEARCHING, "Reading the term.")


def _why_waiting(run: Run) -> str:
    if settings.BROKER_URL and not has_workers():
        return "No worker is answering. The run starts when one is back. If this lasts, tell your administrator."
    runs = list(dict.fromkeys(key for _, key in in_turn()))
    ahead = runs.index(run.pk) if run.pk in runs else 0
    if not ahead:
        return "Waiting for a free worker. This run is next."
    return f"Waiting for a free worker, behind {ahead} other run{'' if ahead == 1 else 's'}. Departments take turns."


def _best_of_all(searches: list[Search]) -> Iterator[Point]:
    """At each moment, the best of where the searches stand."""
    standing: dict[int, Point] = {}
    for point, key in sorted(((Point(*p), each.pk) for each in searches for p in each.trail), key=lambda p: p[0][0]):
        standing[key] = point
        best = min(standing.values(), key=lambda each: (not each.valid, each.penalty))
        yield best._replace(seconds=point.seconds)
