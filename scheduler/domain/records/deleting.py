"""Deleting one record, so that nothing left behind contradicts itself."""

from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Model, Q

from scheduler.domain.errors import Refused
from scheduler.domain.log import log_change
from scheduler.domain.records.cross_listings import hand_over_classes
from scheduler.domain.records.describing import describe_record, list_changes, title_of
from scheduler.domain.records.revisions import claim, revise, revise_each, take_turn
from scheduler.domain.records.teams import release_professor
from scheduler.domain.records.values import plan_of, read_related
from scheduler.models import Course, Department, Plan, Professor, Room, Schedule, Section, Term


@transaction.atomic
def delete_record(user: User, record: Any, revision: int | None = None) -> None:
    """Raises ``Refused`` for what must be kept, and ``Stale`` if the record has changed since ``revision``."""
    take_turn(plan_of(record))
    record = claim(record, record.revision if revision is None else revision)
    if reason := why_kept(record):
        raise Refused(reason)
    if isinstance(record, Plan):
        log_change(user, None, "deleted", f"the term {record}")
        record.delete()
        return
    lists = read_related(record)
    changes = list_changes(record, describe_record(record, lists), {})
    log_change(user, plan_of(record), "deleted", title_of(record), changes)
    _let_go(user, record, lists)
    record.delete()


def why_kept(record: Model) -> str:
    """Why a record can't be deleted, if it can't."""
    if isinstance(record, Plan) and record.schedules.filter(state=Schedule.State.PUBLISHED).exists():
        return f"{record} has a published schedule, which is history that later terms rely on. It can't be deleted."
    if isinstance(record, Term | Department) and (plan := record.plans.first()):
        return f"{record} is in use, so it can't be deleted. Delete {plan} first."
    return ""


def _let_go(user: User, record: Model, lists: dict[str, list[Any]]) -> None:
    match record:
        case Professor():
            release_professor(user, record)
            revise(record.sections.all())
            revise_each(Course, lists["courses"])
        case Course():
            hand_over_classes(record.sections.all())
            revise(record.plan.professors.filter(Q(courses=record) | Q(prefers=record) | Q(avoids=record)))
            revise_each(Course, {*lists["incompatible"], *lists["take_together"]})
        case Section():
            hand_over_classes(Section.objects.filter(pk=record.pk))
        case Room():
            revise(record.sections.all(), room=None, pin_room=False)
