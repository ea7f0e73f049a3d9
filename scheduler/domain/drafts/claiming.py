"""Keeping a stale page from overwriting newer work."""

from collections.abc import Collection

from django.db.models import F

from scheduler.domain.drafts.reading import ADJUSTABLE, IN_REVIEW, SOURCES
from scheduler.domain.errors import Refused, Stale
from scheduler.models import Draft, Schedule


def claim(schedule: Schedule, revision: int | None, states: Collection[str] = ADJUSTABLE) -> Schedule:
    """The stored row at its next revision, held until the caller's transaction ends."""
    revision = schedule.revision if revision is None else revision
    rows = Schedule.objects.filter(pk=schedule.pk)
    claimed = rows.filter(revision=revision, state__in=states).update(revision=F("revision") + 1)
    if not (stored := rows.select_related("plan__term", "plan__department").first()):
        raise Stale(f"Someone else has deleted {schedule}.")
    if claimed:
        Draft.objects.get_or_create(schedule=stored)
        return stored
    if stored.revision == revision:
        raise Refused(_why_not(stored))
    now = "changed" if stored.state in states else f"changed, and its state is now “{stored.state}”"
    raise Stale(f"Nothing was done: since you last looked, {stored} was {now}. Look over the latest, then try again.")


def _why_not(schedule: Schedule) -> str:
    if schedule.state in SOURCES:
        return f"{schedule} stays as it is. Open it as a draft first."
    if schedule.state in IN_REVIEW:
        return f"{schedule} is {schedule.state}. To change it, take it back to draft first."
    return f"{schedule} has not been submitted."
