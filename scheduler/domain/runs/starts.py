"""The schedule that a run starts from."""

from dataclasses import replace
from enum import StrEnum

from django.db.models import Q

import solver
from scheduler.domain.renames import Renames
from scheduler.domain.schedules import past_schedules, placements_of
from scheduler.models import Plan, Schedule
from solver.term import Term


class Start(StrEnum):
    """The starts that are not stored schedules."""

    GIVEN = "given"
    EMPTY = "empty"


def find_starts(plan: Plan, wanted: int | None = None, most: int = 20) -> tuple[list[Schedule], list[Schedule]]:
    """Schedules to offer: the term's latest with its published one and ``wanted``, and those of earlier terms."""
    latest = Q(pk__in=plan.schedules.values("pk")[:most]) | Q(pk__in=[plan.published_id or 0, wanted or 0])
    return list(plan.schedules.filter(latest).defer("placements", "start")), past_schedules(plan)


def name_start(plan: Plan, start: Schedule | Start) -> str:
    if not isinstance(start, Schedule):
        return "The term's own" if start == Start.GIVEN else "None"
    return start.name if start.plan_id == plan.pk else f"{start.plan.term}: {start.name}"


def read_start(
    plan: Plan, problem: solver.Problem, start: Schedule | Start, *, from_records: bool = True
) -> solver.Schedule:
    """A section that the start gives no room starts in last term's, if that still suits it."""
    if isinstance(start, Schedule):
        placements = dict(placements_of(start))
        if from_records and start.plan_id == plan.pk:
            placements = Renames.since(plan, start.snapshot_id, problem).schedule(placements)
    else:
        placements = dict(problem.given) if start == Start.GIVEN else {}
    for key, room in _last_rooms(plan, problem).items():
        if not (placement := placements.get(key, solver.Placement())).room:
            placements[key] = replace(placement, room=room)
    return placements


def _last_rooms(plan: Plan, problem: solver.Problem) -> dict[solver.SectionKey, str]:
    if not problem.rooms or not (past := past_schedules(plan, most=1)):
        return {}
    term = Term.of(problem)
    return {
        key: placement.room
        for key, placement in placements_of(past[0]).items()
        if placement.room and key in problem.section
        if term.needs_room(klass := term.class_of[key]) and placement.room in term.room_choices(klass)
    }
