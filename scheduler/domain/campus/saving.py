"""Changing one of the campus's records, and with it the departments' rows."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from typing import TypeVar

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Model

from scheduler.domain.bulk import BATCH
from scheduler.domain.campus.following import ROWS, Joinable, facts_of
from scheduler.domain.errors import Invalid, Refused
from scheduler.domain.log import log_change
from scheduler.domain.records import delete_record, save_record
from scheduler.domain.records.describing import title_of
from scheduler.domain.records.revisions import revise_each
from scheduler.models import CampusRecord, CampusRoom, Plan, Professor, Room, Slot
from solver.numbers import plain_number

R = TypeVar("R", bound=CampusRecord)


def hold_plans(term_id: int) -> dict[int, Plan]:
    """By department. Their editors wait until the transaction ends."""
    plans = Plan.objects.select_for_update(no_key=True, of=("self",)).filter(term=term_id).order_by("pk")
    return {plan.department_id: plan for plan in plans.select_related("term", "department")}


def insert_new(model: type[Model], records: Iterable[Model]) -> None:
    """Those of the model's that have no key yet, unchecked and unlogged."""
    model._default_manager.bulk_create([each for each in records if isinstance(each, model) and not each.pk], BATCH)


def save_campus_record(
    user: User,
    record: R,
    *,
    give: Collection[int] = (),
    take: Collection[int] = (),
    shares: Mapping[int, Decimal] | None = None,
    revision: int | None = None,
) -> R:
    """Save it, and have its joined rows follow: all of them, or nothing. Raises ``Invalid`` or ``Stale``.

    The departments with keys in ``give`` gain a row for it, as do a room's owner and those given ``shares`` of a
    person's load. Those in ``take`` lose theirs. A room that loses its owner becomes everyone's.
    """
    key, read_at, shares = record.pk, record.revision, shares or {}
    try:
        with transaction.atomic():
            plans = hold_plans(record.term_id)
            opened = _opened_to(record)
            save_record(user, record, revision=revision)
            owner = [record.owner_id] if isinstance(record, CampusRoom) and record.owner_id in plans else []
            if not plans.keys() >= {*give, *shares}:
                raise Invalid({"departments": [f"Choose only departments that have started {record.term}."]})
            before = _describe_use(record)
            _update_rows(
                user,
                record,
                plans,
                {*give, *owner, *shares, *opened.difference(take)},
                set(take).difference(owner),
                shares,
            )
            if (after := _describe_use(record)) != before and key:
                log_change(user, None, "changed", title_of(record), [("Departments", before, after)])
                if record.revision == read_at:
                    revise_each(type(record), [record])
                    record.revision += 1
    except Refused:
        record.pk, record.revision, record._state.adding = key, read_at, not key
        raise
    return record


def departments_with_rooms(term_id: int) -> set[int]:
    """One with none doesn't schedule rooms, and being given a room would make it start."""
    return set(Room.objects.filter(plan__term=term_id).order_by().values_list("plan__department", flat=True).distinct())


def _opened_to(record: CampusRecord) -> set[int]:
    disowned = isinstance(record, CampusRoom) and not record.owner_id
    owned = disowned and CampusRoom.objects.filter(pk=record.pk, owner__isnull=False).exists()
    return departments_with_rooms(record.term_id) if owned else set()


def _update_rows(
    user: User,
    record: CampusRecord,
    plans: Mapping[int, Plan],
    give: set[int],
    take: set[int],
    shares: Mapping[int, Decimal],
) -> None:
    rows = {row.plan_id: row for row in record.joined.all()}
    for department, plan in plans.items():
        row = rows.get(plan.pk)
        with _speaking_of(plan):
            if row and department in take:
                _take(user, row)
            elif row or department in give:
                row = row or ROWS[type(record)](plan=plan)
                row.plan, row.joined_to = plan, record
                follow(user, row, record, shares.get(department))


def follow(user: User, row: Joinable, record: CampusRecord, share: Decimal | None = None) -> None:
    """Save the row with the record's facts, and with ``share`` as its target."""
    values = facts_of(record)
    if isinstance(row, Professor) and (share is not None or not row.pk):
        values["credit_target"] = share or Decimal(0)
    if not row.pk or any(getattr(row, name) != value for name, value in values.items()):
        for name, value in values.items():
            setattr(row, name, value)
        save_record(user, row)


def _take(user: User, row: Joinable) -> None:
    if not isinstance(row, Slot) and (section := row.sections.first()):
        raise Invalid({"departments": [f"{section} still has {row}. Move its sections first."]})
    delete_record(user, row)


@contextmanager
def _speaking_of(plan: Plan) -> Iterator[None]:
    try:
        yield
    except Invalid as error:
        fields = {name: [f"In {plan.department}: {text}" for text in texts] for name, texts in error.fields.items()}
        raise Invalid(fields) from None


def _describe_use(record: CampusRecord) -> str:
    rows = record.joined.select_related("plan__department").order_by("plan__department__name")
    return "; ".join(
        f"{row.plan.department}" + (f" ({plain_number(row.credit_target)})" if isinstance(row, Professor) else "")
        for row in rows
    )


@transaction.atomic
def delete_campus_record(user: User, record: CampusRecord, revision: int | None = None) -> None:
    """The departments keep their rows, which are their own again."""
    hold_plans(record.term_id)
    delete_record(user, record, revision)
