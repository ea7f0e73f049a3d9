"""Opening, renaming and deleting."""

from itertools import count

from django.contrib.auth.models import User
from django.db import transaction

import solver
from scheduler.domain.drafts.reading import IN_REVIEW, SOURCES, State, basis_of, draft_of
from scheduler.domain.drafts.solving import dismiss_run
from scheduler.domain.drafts.updating import overrides_of
from scheduler.domain.errors import Invalid, Refused, Stale
from scheduler.domain.log import log_change
from scheduler.domain.records.revisions import take_turn
from scheduler.domain.schedules import placements_of, save_schedule, start_of
from scheduler.domain.snapshots import thaw_problem
from scheduler.models import Draft, Schedule
from scheduler.models.base import NAME_LENGTH


@transaction.atomic
def open_draft(user: User, source: Schedule) -> Schedule:
    """A draft of a result, an import or a published version. One that nobody has touched yet is used again."""
    if source.state not in SOURCES:
        return source
    plan = source.plan
    take_turn(plan)
    if untouched := plan.schedules.filter(state=State.DRAFT, draft__source=source, revision=1).first():
        return untouched
    snapshot, pins = basis_of(source)
    problem, rows = thaw_problem(snapshot), placements_of(source)
    undecided = dict.fromkeys(problem.section, solver.Placement())
    rows = {key: rows.get(key, blank) for key, blank in undecided.items()}
    start = (start_of(source) or undecided) if source.state == State.RESULT else rows
    draft = save_schedule(user, plan, _new_name(source), State.DRAFT, problem, rows, start, snapshot=snapshot)
    reasons = draft_of(source).reasons  # those of a published version, for as long as the same rules are broken
    Draft.objects.create(schedule=draft, source=source, pins=pins, reasons=reasons, **overrides_of(source, problem))
    log_change(user, plan, "opened", f"{draft} from {source}")
    return draft


def _new_name(source: Schedule) -> str:
    taken = set(source.plan.schedules.values_list("name", flat=True))
    first = source.plan.schedules.exclude(state__in=(State.RESULT, State.IMPORTED)).count() + 1
    return next(name for number in count(first) if (name := f"Draft {number}") not in taken)


@transaction.atomic
def rename_schedule(user: User, schedule: Schedule, name: str) -> Schedule:
    name = " ".join(name.replace("\0", "").split())
    if not 0 < len(name) <= NAME_LENGTH:
        raise Invalid({"name": [f"Give a name of 1 to {NAME_LENGTH} characters."]})
    stored = _lock_unpublished(schedule)
    if name != stored.name:
        log_change(user, schedule.plan, "renamed", stored, [("Name", stored.name, name)])
        stored.name = name
        stored.save(update_fields=["name"])
    return stored


@transaction.atomic
def delete_schedule(user: User, schedule: Schedule, revision: int | None = None) -> None:
    stored = _lock_unpublished(schedule)
    if stored.revision != (schedule.revision if revision is None else revision):
        raise Stale(f"{stored} was not deleted, because it has changed since you last looked.")
    if stored.state in IN_REVIEW:
        raise Refused(f"{stored} is {stored.state}. To delete it, take it back to draft first.")
    dismiss_run(user, stored)
    log_change(user, schedule.plan, "deleted", f"the schedule {stored}")
    stored.delete()


def _lock_unpublished(schedule: Schedule) -> Schedule:
    if not (stored := Schedule.objects.select_for_update().filter(pk=schedule.pk).first()):
        raise Stale(f"Someone else has deleted {schedule}.")
    if stored.state == State.PUBLISHED:
        raise Refused("A published version is kept as it is, for good.")
    return stored
