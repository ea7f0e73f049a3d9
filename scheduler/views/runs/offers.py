"""A run's timetables on one scorecard, and why it offers no more."""

from typing import Any

from django.conf import settings

from scheduler.domain.runs.requests import FIRST_SHARE
from scheduler.domain.snapshots import thaw_problem
from scheduler.forms.runs import preset_like
from scheduler.models import Alternative, Run, Schedule
from scheduler.views.schedules.scorecard import scorecard_against

Finding = Alternative.Finding

_WHY_NOT = {
    Finding.OFFERED: "It has since been deleted.",
    Finding.NO_BETTER: "The best overall serves for this too: the search found nothing clearly better.",
    Finding.TOO_ALIKE: "The best found for this is nearly the same as a timetable above.",
    Finding.TOO_COSTLY: "The best found for this gives up too much of everything else.",
    Finding.NO_START: "The run had no starting schedule to keep.",
    Finding.NOT_REACHED: "The run ended before it had found one. A longer run may.",
}


def describe_offers(run: Run, schedule: Schedule, against: str | None) -> dict[str, Any]:
    alternatives = list(run.alternatives.select_related("schedule"))
    offered = [(str(each), each.schedule) for each in alternatives if each.schedule]
    return {
        "card": scorecard_against([("Best overall" if alternatives else "This result", schedule), *offered], against),
        "choosing": bool(offered),
        "not_offered": [(each, _WHY_NOT[Finding(each.finding)]) for each in alternatives if not each.schedule],
        "ask_for_more": {} if run.offer_alternatives or not run.from_records else _with_alternatives(run),
    }


def _with_alternatives(run: Run) -> dict[str, str]:
    """The form's values for the same run again, with as long for its best timetable. Empty if its start is gone."""
    if "start" not in (values := preset_like(run)):
        return {}
    solved, seconds = (
        thaw_problem(run.snapshot_id).settings,
        min(run.time_limit / FIRST_SHARE, settings.RUN_MOST_SECONDS),
    )
    values |= {"time_limit": f"{seconds:g}", "tolerance": str(solved.tolerance), "offer_alternatives": "on"}
    values |= {"algorithm": run.algorithm, "seed": str(run.seed), "workers": str(run.workers)}
    return values | ({"allow_staff": "on"} if solved.allow_staff else {})
