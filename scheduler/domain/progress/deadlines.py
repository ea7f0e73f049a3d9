"""Setting and reading a term's deadlines."""

from collections.abc import Mapping
from datetime import date
from itertools import pairwise
from zoneinfo import ZoneInfo

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from scheduler.domain.errors import Invalid, Stale
from scheduler.domain.log import log_change
from scheduler.domain.records.checks import YEARS
from scheduler.domain.records.describing import describe_record, list_changes
from scheduler.domain.records.revisions import take_turn
from scheduler.models import Deadlines, Term


def today_in(term: Term) -> date:
    return timezone.localdate(timezone=ZoneInfo(term.time_zone))


def deadlines_of(term: Term) -> Deadlines:
    """Blank ones, unsaved, where none have been set."""
    return Deadlines.objects.filter(term=term).first() or Deadlines(term=term, revision=0)


def dates_of(deadlines: Deadlines) -> dict[str, date]:
    """Those that are set, by stage, in order."""
    return {stage: day for stage in Deadlines.STAGES if (day := getattr(deadlines, stage))}


def spell_day(day: date) -> str:
    return f"{day:%A, %B} {day.day}, {day.year}"


@transaction.atomic
def set_deadlines(user: User, term: Term, dates: Mapping[str, date | None], revision: int | None = None) -> Deadlines:
    """A stage that is left out keeps its date. ``revision`` is the one that the editor read."""
    take_turn(term)
    deadlines = deadlines_of(term)
    before, known = describe_record(deadlines, {}), dates_of(deadlines)
    for stage, day in dates.items():
        setattr(deadlines, stage, day)
    if not (changes := list_changes(deadlines, before, describe_record(deadlines, {}))):
        return deadlines
    if revision not in (None, deadlines.revision):
        theirs = "; ".join(f"{stage} {spell_day(day)}" for stage, day in known.items()) or "none"
        raise Stale(f"Someone else changed the deadlines after you read them. They are now: {theirs}.")
    if faults := _faults(dates_of(deadlines)):
        raise Invalid(faults)
    deadlines.revision += 1
    deadlines.save()
    log_change(user, None, "changed", deadlines, changes)
    return deadlines


def _faults(dates: dict[str, date]) -> dict[str, list[str]]:
    odd = {stage: ["Check the year."] for stage, day in dates.items() if day.year not in YEARS}
    return odd or {
        later: [f"This is before the deadline for {earlier}, which comes first. Move one of them."]
        for earlier, later in pairwise(dates)
        if dates[later] < dates[earlier]
    }
