"""Storing the campus's records from an export, and joining the departments' rows that agree with them."""

from collections import Counter
from collections.abc import Iterable

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError

from scheduler.domain.bulk import update_records
from scheduler.domain.campus.following import ROWS, Joinable, facts_of
from scheduler.domain.campus.saving import insert_new, save_campus_record
from scheduler.domain.errors import Refused
from scheduler.domain.imports.campus.records import CampusRecords
from scheduler.domain.imports.outcomes import PlanImport
from scheduler.models import CampusRecord, Professor


def store_campus_records(user: User, whole: PlanImport, records: CampusRecords) -> int:
    """After the departments' records. Gives the number of rows that were joined.

    A row that disagrees with the campus's record is left for the admin to join. So is a shared professor whose target
    is not the department's share, since it may be their whole load.
    """
    for edited in filter(records.is_edited, records):
        save_campus_record(user, edited)
    parts, joined = {part.plan.pk: part for part in whole.parts}, 0
    departments = Counter(name for part in whole.parts for name in part.shares)
    for model, row_model in ROWS.items():
        listed = [each for each in (*records, *records.other_slots) if isinstance(each, model)]
        update_records(model, ["as_imported"], [each for each in listed if each.pk])
        insert_new(model, (_checked(each) for each in listed if not each.pk))
        by_facts = {_key(facts_of(each).values()): each for each in listed}
        rows: list[Joinable] = []
        for row in row_model.objects.filter(plan__in=parts, joined_to=None).order_by():
            if record := by_facts.get(_key(getattr(row, name) for name in model.SHARED)):
                shared = isinstance(row, Professor) and departments[row.name] > 1
                if not shared or row.credit_target == parts[row.plan_id].shares.get(row.name):  # type: ignore[union-attr]
                    row.joined_to_id = record.pk
                    rows.append(row)
        update_records(row_model, ["joined_to"], rows)
        joined += len(rows)
    return joined


def _key(values: Iterable[object]) -> tuple[object, ...]:
    return tuple(frozenset(each) if isinstance(each, list) else each for each in values)


def _checked(record: CampusRecord) -> CampusRecord:

    try:
        for name in record.SHARED:
            record._meta.get_field(name).run_validators(getattr(record, name))  # type: ignore[union-attr]
    except ValidationError as error:
        raise Refused(f"{record} can't be stored. {' '.join(error.messages)}") from None
    return record
