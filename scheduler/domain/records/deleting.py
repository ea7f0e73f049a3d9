"""Deleting one record, so that nothing left behind contradicts itself."""

from contextlib import nullcontext

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Model, Q, QuerySet

from scheduler import access
from scheduler.access import Action
from scheduler.domain.errors import Refused
from scheduler.domain.log import log_change
from scheduler.domain.records.cross_listings import hand_over_classes
from scheduler.domain.records.describing import describe_record, list_changes, title_of
from scheduler.domain.records.outside_links import watch_outside_links
from scheduler.domain.records.revisions import claim, revise, revise_each, take_turn
from scheduler.domain.records.teams import release_professor
from scheduler.domain.records.values import Related, plan_of, read_related
from scheduler.domain.rules.subjects import NAMED_BY_RULES
from scheduler.domain.rules.watching import watch_rules
from scheduler.models import Course, Department, Plan, Professor, Room, Schedule, Section, Term
from scheduler.models.base import Revised


@transaction.atomic
def delete_record(user: User, record: Revised, revision: int | None = None) -> None:
    """Raises ``Refused`` for what must be kept, and ``Stale`` if the record has changed since ``revision``."""
    take_turn(plan_of(record))
    record = claim(record, record.revision if revision is None else revision)
    if isinstance(record, Plan):
        list(record.schedules.select_for_update().values("pk"))  # so that none is submitted meanwhile
    if reason := why_kept(record, user):
        raise Refused(reason)
    plan = plan_of(record)
    with (
        watch_outside_links(user, plan) if plan and isinstance(record, Plan | Course) else nullcontext(),
        watch_rules(user, record.plan) if isinstance(record, NAMED_BY_RULES) else nullcontext(),
    ):
        if isinstance(record, Plan):
            log_change(user, None, "deleted", f"the term {record}")
        else:
            lists = read_related(record)
            changes = list_changes(record, describe_record(record, lists), {})
            log_change(user, plan, "deleted", title_of(record), changes)
            _let_go(user, record, lists)
        record.delete()


def why_kept(record: Model, user: User | None = None) -> str:
    """Why a record can't be deleted, by anyone or by this user."""
    if isinstance(record, Plan):
        return _why_plan_is_kept(record, user)
    if isinstance(record, Term | Department) and (plan := record.plans.first()):
        return f"{record} is in use, so it can't be deleted. Delete {plan} first."
    return ""


def _why_plan_is_kept(plan: Plan, user: User | None) -> str:
    """Deleting a term is no way around what protects its schedules."""
    schedules, state = plan.schedules.only("plan", "name", "state"), Schedule.State
    if schedules.filter(state=state.PUBLISHED).exists():
        return f"{plan} has a published schedule, which is history that later terms rely on. It can't be deleted."
    if held := schedules.filter(state__in=(state.SUBMITTED, state.APPROVED)).first():
        return f"{plan} can't be deleted while {held} is {held.state}. The chair must take that back to draft first."
    draft = schedules.filter(state__in=(state.DRAFT, state.RETURNED)).first()
    if draft and user and not access.can(user, Action.ADJUST, plan):
        return f"Deleting {plan} would delete {draft}, which only the chair may do. Ask the chair."
    return ""


def _let_sections_go(going: QuerySet[Section]) -> None:
    """Their parts go with them."""
    parts = Section.objects.filter(part_of__in=going).exclude(pk__in=going)
    hand_over_classes(Section.objects.filter(Q(pk__in=going) | Q(pk__in=parts)))
    parts.delete()


def _let_go(user: User, record: Model, lists: Related) -> None:
    match record:
        case Professor():
            release_professor(user, record)
            revise(record.sections.all())
            revise_each(Course, lists["courses"])
        case Course():
            _let_sections_go(record.sections.all())
            revise(record.plan.professors.filter(Q(courses=record) | Q(prefers=record) | Q(avoids=record)))
            revise_each(Course, {*lists["incompatible"], *lists["take_together"]})
        case Section():
            _let_sections_go(Section.objects.filter(pk=record.pk))
        case Room():
            revise(record.sections.all(), room=None, pin_room=False)
